/** Jobs that are timed beside each other in one run. Nothing depends on them. */
@NullMarked
package io.hullstream.benchmarks;

import org.jspecify.annotations.NullMarked;
