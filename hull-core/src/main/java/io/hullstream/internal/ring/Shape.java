package io.hullstream.internal.ring;

import java.util.List;

/** The extent of a hull: nothing, everything or a {@link Ring}. */
public sealed interface Shape permits Shape.Trivial, Ring {
    /** The shapes with no boundary. */
    enum Trivial implements Shape {
        NOTHING,
        EVERYTHING
    }

    /** The hull of any points. */
    static Shape of(Surface surface, List<Vertex> points) {
        if (points.isEmpty()) {
            return Trivial.NOTHING;
        }
        Chart chart = surface.chartFor(points);
        return chart == null ? Trivial.EVERYTHING : ArrayRing.of(chart, points);
    }
}
