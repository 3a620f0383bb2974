package io.hullstream.flink.internal.state;

import io.hullstream.geometry.Point;
import org.jspecify.annotations.Nullable;

/**
 * What a valid point record does to its key's hull.
 *
 * @param member whose position it is, in a hull of members
 * @param x NaN if the member leaves
 */
public record Update<M>(@Nullable M member, double x, double y) implements Comparable<Update<M>> {
    public static <M> Update<M> position(@Nullable M member, Point position) {
        return new Update<>(member, position.x(), position.y());
    }

    public static <M> Update<M> removal(@Nullable M member) {
        return new Update<>(member, Double.NaN, Double.NaN);
    }

    public Point position() {
        return new Point(x, y);
    }

    public boolean isRemoval() {
        return Double.isNaN(x);
    }

    /** Positions in order of (x, y), and then removals. */
    @Override
    public int compareTo(Update<M> other) {
        int byX = Double.compare(x, other.x);
        return byX != 0 ? byX : Double.compare(y, other.y);
    }
}
