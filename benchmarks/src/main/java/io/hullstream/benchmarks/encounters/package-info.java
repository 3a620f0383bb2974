/** Times encounters against one subtask that has all the hulls. */
@NullMarked
package io.hullstream.benchmarks.encounters;

import org.jspecify.annotations.NullMarked;
