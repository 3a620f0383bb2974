package io.hullstream.incremental.internal;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.HullContract;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Only a large hull gets an index, so this starts from many buckets that each hold the first point. */
class GrowingHullContractTest extends HullContract {
    @Override
    protected Hull hullOf(Space space, List<Point> points, Random random) {
        int copies = points.isEmpty() ? 0 : BucketedHull.HEAD_CAPACITY + 1;
        ConvexPolygon first = ConvexPolygon.of(space, points.stream().limit(1).toList());
        GrowingHull hull =
                new GrowingHull(BucketedHull.of(Collections.nCopies(copies, first), ConvexPolygon.empty(space)));
        for (Point point : points) {
            hull.add(point.x(), point.y());
            if (random.nextInt(10) == 0) {
                hull.buckets();
            }
        }
        return hull;
    }
}
