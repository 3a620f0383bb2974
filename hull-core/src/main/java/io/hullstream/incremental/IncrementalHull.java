package io.hullstream.incremental;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Space;
import io.hullstream.incremental.internal.BucketedHull;
import io.hullstream.incremental.internal.GrowingHull;
import io.hullstream.internal.ring.Shape;

/**
 * A hull that grows as points are added, kept in logarithmic buckets.
 *
 * <pre>{@code
 * IncrementalHull track = new IncrementalHull(Space.EARTH);
 * track.add(-74.07, 40.64);   // true: the hull changed
 * track.add(-74.01, 40.70);
 * track.add(-74.07, 40.64);   // false
 * track.diameter();           // metres
 * }</pre>
 *
 * <p>Let n be the most vertices that the hull has ever had. Space is O(n). Adding a point takes a containment test, and
 * if it is outside, amortised O(log n) of merging. Containment, tangents and planar extremes take O(log² n). Distances,
 * neighbours and lines take O(log² n) for each step of a descent that has O(log n) steps on evenly spread vertices, and
 * at worst a number proportional to the bits that the coordinates span. Up to 64 vertices the hull is one
 * {@link ConvexPolygon}, with its costs.
 *
 * <p>Not safe for use by several threads at once.
 */
public final class IncrementalHull extends Hull {
    private final GrowingHull hull;

    /** An empty hull. */
    public IncrementalHull(Space space) {
        this.hull = new GrowingHull(BucketedHull.empty(space));
    }

    /**
     * Adds a point.
     *
     * @return whether the hull changed, which is whether the point was outside
     * @throws IllegalArgumentException if the point is not valid in the hull's space; the hull is then as it was
     */
    public boolean add(double x, double y) {
        return hull.add(x, y);
    }

    /**
     * Adds all of another hull, at the cost of adding its vertices.
     *
     * @return whether this hull changed
     * @throws IllegalArgumentException if the other hull is in another space
     */
    public boolean addAll(Hull other) {
        return hull.addAll(other);
    }

    @Override
    public Space space() {
        return hull.space();
    }

    @Override
    public ConvexPolygon toPolygon() {
        return hull.toPolygon();
    }

    @Override
    protected Shape shape() {
        return shapeOf(hull);
    }
}
