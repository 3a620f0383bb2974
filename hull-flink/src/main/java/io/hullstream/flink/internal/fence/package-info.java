/**
 * Internal: drawn fences through time, and the programs that hold positions against them. It depends on the other
 * programs and on {@code hull-fence}, which a job with no drawn fences does not have.
 */
@NullMarked
package io.hullstream.flink.internal.fence;

import org.jspecify.annotations.NullMarked;
