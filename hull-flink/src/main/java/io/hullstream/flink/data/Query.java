package io.hullstream.flink.data;

import static java.util.Objects.requireNonNull;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Direction;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Location;
import io.hullstream.geometry.Point;
import java.io.Serializable;
import org.apache.flink.util.function.SerializableFunction;

/**
 * A question to a hull. Each is the {@link Hull} method of the same name, which states the degenerate cases.
 *
 * <pre>{@code
 * hulls.query(requests.keyBy(Request::vessel), request -> Query.extreme(Direction.ofBearing(request.bearing())));
 * }</pre>
 *
 * <p>Bad coordinates give the status {@link Answer.Status#INVALID}. A query is made from your own record, and never
 * travels through a stream itself. It is serializable so that a function may capture one.
 *
 * @param <R> the kind of result
 */
public final class Query<R extends Result> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final SerializableFunction<Hull, R> evaluation;

    private Query(SerializableFunction<Hull, R> evaluation) {
        this.evaluation = evaluation;
    }

    /** Where a point lies, and how far outside. */
    public static Query<Result.Containment> contains(double x, double y) {
        return new Query<>(hull -> {
            Location location = hull.locate(x, y);
            return new Result.Containment(location, location == Location.OUTSIDE ? hull.distance(x, y) : 0);
        });
    }

    /** The vertex that lies furthest in a direction: one point, or none if the hull has no vertices. */
    public static Query<Result.Points> extreme(Direction direction) {
        requireNonNull(direction, "direction");
        return new Query<>(
                hull -> new Result.Points(hull.extreme(direction).stream().toList()));
    }

    /** The left and the right tangent vertex as seen from a point, or none unless it is outside. */
    public static Query<Result.Points> tangents(double x, double y) {
        return new Query<>(hull -> new Result.Points(hull.tangents(x, y)));
    }

    /** The previous and the next vertex, or none if the point is no vertex. */
    public static Query<Result.Points> neighbours(double x, double y) {
        return new Query<>(hull -> new Result.Points(hull.neighbours(x, y)));
    }

    /** Where the unbounded line through two points enters and leaves, or none if it misses. */
    public static Query<Result.Points> lineIntersection(Point from, Point to) {
        requireNonNull(from, "from");
        requireNonNull(to, "to");
        return new Query<>(hull -> new Result.Points(hull.lineIntersection(from, to)));
    }

    /** The part that the hull has in common with a polygon of the same space. */
    public static Query<Result.Region> intersection(ConvexPolygon other) {
        requireNonNull(other, "other");
        return new Query<>(hull -> new Result.Region(hull.intersection(other)));
    }

    /** The whole hull. */
    public static Query<Result.Region> hull() {
        return new Query<>(hull -> new Result.Region(hull.toPolygon()));
    }

    /**
     * Asks a hull that you hold yourself.
     *
     * @throws IllegalArgumentException if the query is not valid in the hull's space
     */
    public R evaluate(Hull hull) {
        return evaluation.apply(hull);
    }
}
