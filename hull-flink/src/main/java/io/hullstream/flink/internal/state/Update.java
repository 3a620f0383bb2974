package io.hullstream.flink.internal.state;

import io.hullstream.geometry.Point;
import org.jspecify.annotations.Nullable;

/**
 * What a valid point record does to its key's hull.
 *
 * @param member whose position it is, in a hull of members
 * @param position null if the member leaves
 */
public record Update<M>(@Nullable M member, @Nullable Point position) {}
