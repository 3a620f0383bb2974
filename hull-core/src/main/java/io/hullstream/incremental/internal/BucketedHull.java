package io.hullstream.incremental.internal;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Space;
import io.hullstream.internal.ring.ArrayRing;
import io.hullstream.internal.ring.Chart;
import io.hullstream.internal.ring.JointRing;
import io.hullstream.internal.ring.Ring;
import io.hullstream.internal.ring.Shape;
import io.hullstream.internal.ring.Vertex;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable hull as a stack of convex buckets under a small head. Growing gives a new one that shares every bucket
 * it did not have to merge, so a store can tell by identity what to write.
 *
 * <p>New points go to the head. A head that overflows becomes a bucket, and takes with it every bucket that is less
 * than twice the size of what is being merged. So sizes at least double down the stack, there are O(log n) buckets, and
 * a vertex takes part in O(log n) merges, each linear. The bottom bucket is the whole hull as it was at some time,
 * which bounds the rest.
 */
public final class BucketedHull extends Hull {
    /** The most vertices in the head. A typical track's hull never leaves it. */
    public static final int HEAD_CAPACITY = 64;

    private final List<ConvexPolygon> buckets;
    private final ConvexPolygon head;
    private final Shape shape;
    private final Space space;
    private final int size;

    /** Merged on first use. Threads that race find the same. */
    private @Nullable ConvexPolygon polygon;

    private BucketedHull(List<ConvexPolygon> buckets, ConvexPolygon head, Shape shape) {
        this.buckets = buckets;
        this.head = head;
        this.shape = shape;
        this.space = head.space();
        int vertices = head.vertexCount();
        for (ConvexPolygon bucket : buckets) {
            vertices += bucket.vertexCount();
        }
        this.size = vertices;
    }

    public static BucketedHull empty(Space space) {
        return of(List.of(), ConvexPolygon.empty(space));
    }

    /** The hull that had these {@link #buckets()} and this {@link #head()}. */
    public static BucketedHull of(List<ConvexPolygon> buckets, ConvexPolygon head) {
        if (buckets.isEmpty()) {
            return new BucketedHull(List.of(), head, shapeOf(head));
        }
        List<Vertex> vertices = new ArrayList<>(verticesOf(head));
        buckets.forEach(bucket -> vertices.addAll(verticesOf(bucket)));
        Chart chart = surfaceOf(head.space()).chartFor(vertices);
        return chart == null ? of(List.of(), ConvexPolygon.global()) : joined(chart, buckets, head);
    }

    /** The buckets, largest first. */
    public List<ConvexPolygon> buckets() {
        return buckets;
    }

    /** The newest part. If the hull is global then so is the head, and there are no buckets. */
    public ConvexPolygon head() {
        return head;
    }

    /** How many vertices the buckets and the head hold, some of which may lie inside the hull. */
    public int size() {
        return size;
    }

    /** The hull with one more point, which is this very object if the point was not outside. */
    public BucketedHull with(double x, double y) {
        Vertex point = vertex(x, y);
        if (!isOutside(point)) {
            return this;
        }
        if (buckets.isEmpty() && shape instanceof ArrayRing ring && ring.chart().covers(point)) {
            return settled(buckets, ring.with(point));
        }
        return grown(List.of(point));
    }

    /** The hull with all of another, which is this very object if none of it was outside. */
    public BucketedHull with(Hull other) {
        requireSameSpace(other);
        if (other.isGlobal() && !isGlobal()) {
            return of(List.of(), ConvexPolygon.global());
        }
        List<Vertex> outside =
                verticesOf(other.toPolygon()).stream().filter(this::isOutside).toList();
        return outside.isEmpty() ? this : grown(outside);
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public ConvexPolygon toPolygon() {
        ConvexPolygon merged = polygon;
        if (merged == null) {
            merged = buckets.isEmpty() ? head : super.toPolygon();
            polygon = merged;
        }
        return merged;
    }

    @Override
    protected Shape shape() {
        return shape;
    }

    private boolean isOutside(Vertex point) {
        return shape instanceof Ring ring ? ring.locate(point) < 0 : isEmpty();
    }

    /** The hull with one or more points that lie outside it. */
    BucketedHull grown(List<Vertex> outside) {
        List<Vertex> points = new ArrayList<>(outside);
        if (shape instanceof Ring ring && outside.stream().allMatch(ring.chart()::covers)) {
            points.addAll(verticesOf(head));
            return settled(buckets, ArrayRing.of(ring.chart(), points));
        }
        // The first points, or on the Earth one that is 90 degrees from the chart's centre: choose a chart anew.
        points.addAll(verticesOf(toPolygon()));
        Shape whole = Shape.of(surfaceOf(space()), points);
        return whole instanceof ArrayRing ring ? settled(List.of(), ring) : of(List.of(), ConvexPolygon.global());
    }

    private BucketedHull settled(List<ConvexPolygon> stack, ArrayRing newHead) {
        Chart chart = newHead.chart();
        if (newHead.size() <= HEAD_CAPACITY) {
            return joined(chart, stack, polygonOf(space(), newHead));
        }
        List<ConvexPolygon> kept = new ArrayList<>(stack);
        List<Vertex> merging = new ArrayList<>(newHead.vertices());
        while (!kept.isEmpty() && kept.get(kept.size() - 1).vertexCount() < 2 * merging.size()) {
            merging.addAll(verticesOf(kept.remove(kept.size() - 1)));
        }
        ConvexPolygon merged = polygonOf(space(), ArrayRing.of(chart, merging));
        if (merged.vertexCount() <= HEAD_CAPACITY) {
            return joined(chart, kept, merged);
        }
        kept.add(merged);
        return joined(chart, kept, ConvexPolygon.empty(space()));
    }

    private static BucketedHull joined(Chart chart, List<ConvexPolygon> buckets, ConvexPolygon head) {
        if (buckets.isEmpty()) {
            return of(buckets, head);
        }
        List<Ring> rings = new ArrayList<>();
        buckets.forEach(bucket -> rings.add((Ring) shapeOf(bucket)));
        if (shapeOf(head) instanceof Ring ring) {
            rings.add(ring);
        }
        return new BucketedHull(List.copyOf(buckets), head, JointRing.of(chart, rings));
    }

    private static List<Vertex> verticesOf(ConvexPolygon polygon) {
        return shapeOf(polygon) instanceof ArrayRing ring ? ring.vertices() : List.of();
    }
}
