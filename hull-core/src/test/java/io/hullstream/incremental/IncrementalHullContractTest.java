package io.hullstream.incremental;

import io.hullstream.geometry.Hull;
import io.hullstream.geometry.HullContract;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

class IncrementalHullContractTest extends HullContract {
    /** Spreads the points over a few hulls and merges them. */
    @Override
    protected Hull hullOf(Space space, List<Point> points, Random random) {
        List<IncrementalHull> shares = Stream.generate(() -> new IncrementalHull(space))
                .limit(random.nextInt(1, 4))
                .toList();
        for (Point point : points) {
            shares.get(random.nextInt(shares.size())).add(point.x(), point.y());
        }
        shares.forEach(shares.get(0)::addAll);
        return shares.get(0);
    }
}
