package io.hullstream.dynamic.internal;

import io.hullstream.geometry.Hull;
import io.hullstream.geometry.HullContract;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.List;
import java.util.Random;

class ExpiringHullContractTest extends HullContract {
    private static final long NOW = 1000;

    /** Adds the points among strangers that then expire. */
    @Override
    protected Hull hullOf(Space space, List<Point> points, Random random) {
        ExpiringHull hull = new ExpiringHull(space, List.of(), List.of());
        for (Point point : points) {
            Point other = points.get(random.nextInt(points.size()));
            hull.add(new Lease(NOW - random.nextLong(NOW), other.x() / 2, -point.y()));
            hull.add(new Lease(NOW + 1 + random.nextLong(NOW), point.x(), point.y()));
        }
        for (long time = 0; time <= NOW; time += 100) {
            hull.expire(time, lease -> {});
        }
        return hull;
    }
}
