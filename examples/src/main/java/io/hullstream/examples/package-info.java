/**
 * Short, complete jobs on the public API. Each takes its sources and its sink as arguments, and has invented sample
 * data.
 */
@NullMarked
package io.hullstream.examples;

import org.jspecify.annotations.NullMarked;
