package io.hullstream.geometry;

import java.util.List;
import java.util.Random;

class ConvexPolygonContractTest extends HullContract {
    @Override
    protected Hull hullOf(Space space, List<Point> points, Random random) {
        return ConvexPolygon.of(space, points);
    }
}
