package io.hullstream.flink.data;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Location;
import io.hullstream.geometry.Point;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/** What a {@link Query} finds. */
@TypeInfo(HullTypes.Factory.class)
public sealed interface Result {
    /**
     * Where a point lies.
     *
     * @param location inside, on the boundary or outside
     * @param distance to the hull: 0 unless outside, and infinite if the hull is empty
     */
    @TypeInfo(HullTypes.Factory.class)
    record Containment(Location location, double distance) implements Result {}

    /**
     * None, one or two points.
     *
     * @param points in the order that the query states
     */
    @TypeInfo(HullTypes.Factory.class)
    record Points(List<Point> points) implements Result {
        /** Copies the list. */
        public Points {
            points = List.copyOf(points);
        }
    }

    /**
     * A hull or a part of one.
     *
     * @param polygon which may be empty, a point, a segment or global
     */
    @TypeInfo(HullTypes.Factory.class)
    record Region(ConvexPolygon polygon) implements Result {}
}
