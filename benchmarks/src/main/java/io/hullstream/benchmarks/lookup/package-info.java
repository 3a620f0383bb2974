/** Shapes and their index under JMH, with no Flink. */
@NullMarked
package io.hullstream.benchmarks.lookup;

import org.jspecify.annotations.NullMarked;
