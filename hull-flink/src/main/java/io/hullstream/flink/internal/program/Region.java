package io.hullstream.flink.internal.program;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Point;
import java.util.List;

/** An area that subjects enter and leave. This is all that {@link GeofenceRule} knows of a fence. */
public interface Region {
    /** How far outside a point lies. That is 0 inside and on the boundary, and infinite if the region is empty. */
    double distance(Point point);

    /** Whether the straight path between two points meets the region, although the first point is outside. */
    boolean isCrossed(Point from, Point to);

    /** The region that a hull covers. */
    static Region of(Hull hull) {
        return new Region() {
            @Override
            public double distance(Point point) {
                return hull.distance(point.x(), point.y());
            }

            @Override
            public boolean isCrossed(Point from, Point to) {
                return hull.space().definesLine(from, to)
                        && hull.intersectsLine(from, to)
                        && !hull.contains(from.x(), from.y())
                        && hull.intersects(ConvexPolygon.of(hull.space(), List.of(from, to)));
            }
        };
    }
}
