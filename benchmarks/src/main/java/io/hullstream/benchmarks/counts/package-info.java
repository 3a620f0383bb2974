/** Bounds, shown by counting the elementary steps of hull-core as n grows. */
@NullMarked
package io.hullstream.benchmarks.counts;

import org.jspecify.annotations.NullMarked;
