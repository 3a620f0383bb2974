/**
 * Runs a whole Flink job in a test's own thread: start with {@link io.hullstream.testkit.TestJob}. This package depends
 * on Flink and its test harness, and on no other part of Hullstream.
 */
@NullMarked
package io.hullstream.testkit;

import org.jspecify.annotations.NullMarked;
