package io.hullstream.incremental.internal;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.HullContract;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Growing makes buckets only of large hulls, so this deals points into buckets directly: tiny, flat and overlapping
 * ones too.
 */
class BucketedHullContractTest extends HullContract {
    @Override
    protected Hull hullOf(Space space, List<Point> points, Random random) {
        int count = random.nextInt(2, 7);
        Map<Integer, List<Point>> dealt = new TreeMap<>();
        for (Point point : points) {
            for (int copies = random.nextInt(1, 3); copies > 0; copies--) {
                dealt.computeIfAbsent(random.nextInt(count), unused -> new ArrayList<>())
                        .add(point);
            }
        }
        List<ConvexPolygon> buckets = dealt.values().stream()
                .map(share -> ConvexPolygon.of(space, share))
                .toList();
        if (buckets.stream().anyMatch(Hull::isGlobal)) {
            return BucketedHull.of(List.of(), ConvexPolygon.global());
        }
        return BucketedHull.of(buckets, ConvexPolygon.empty(space));
    }
}
