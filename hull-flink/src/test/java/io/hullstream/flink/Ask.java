package io.hullstream.flink;

import io.hullstream.flink.data.Query;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Direction;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.List;

/** A user's query record. It is a mutable POJO, so that tests can overwrite one as object reuse does. */
public final class Ask {
    static final int KINDS = 7;

    public int id;
    public String key;
    public long time;
    public int kind;
    public double x;
    public double y;

    public Ask() {}

    /** A containment query. */
    static Ask at(String key, long time, double x, double y) {
        Ask ask = new Ask();
        ask.key = key;
        ask.time = time;
        ask.x = x;
        ask.y = y;
        return ask;
    }

    Ask overwriteWith(Ask other) {
        id = other.id;
        key = other.key;
        time = other.time;
        kind = other.kind;
        x = other.x;
        y = other.y;
        return this;
    }

    Query<?> query(Space space) {
        Point point = new Point(x, y);
        Point beside = new Point(x / 2 + 0.25, y / 2 + 0.125);
        return switch (kind) {
            case 0 -> Query.contains(x, y);
            case 1 -> Query.extreme(Direction.ofBearing(45 * id));
            case 2 -> Query.tangents(x, y);
            case 3 -> Query.neighbours(x, y);
            case 4 -> Query.lineIntersection(point, beside);
            case 5 -> Query.intersection(ConvexPolygon.of(space, List.of(point, beside, new Point(x, y / 2))));
            default -> Query.hull();
        };
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Ask && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return "Ask " + id + " of kind " + kind + " to " + key + " at " + time + " about " + new Point(x, y);
    }
}
