package io.hullstream.benchmarks.lookup;

import io.hullstream.fence.FenceIndex;
import io.hullstream.fence.Shape;
import io.hullstream.fence.ShapeReader;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * What a geofencing job does for each position, among small fences at a fixed density: it finds the candidates for the
 * step from the last position, and tests each. Half the fences are circles, and half are polygons of eight vertices.
 */
@State(Scope.Benchmark)
public class ManyLookups {
    private static final int PROBES = 1 << 16;
    private static final int CORNERS = 8;
    private static final Point CENTRE = new Point(5, 45);

    /** There is one fence for each square of this side. */
    private static final double SPACING_DEGREES = 0.01;

    private static final double STEP_DEGREES = 0.001;
    private static final double METRES_IN_A_DEGREE = 100_000;

    @Param("100000")
    public int fences;

    private final FenceIndex<Shape> index = new FenceIndex<>(Space.EARTH);
    private final SplittableRandom random = new SplittableRandom(1);
    private final Consumer<Shape> test = this::test;
    private Point from = CENTRE;
    private Point to = CENTRE;
    private int met;

    @Setup
    public void fill() {
        for (int i = 0; i < fences; i++) {
            Point centre = anywhere();
            double radius = random.nextDouble(0.2, 0.6) * SPACING_DEGREES;
            Shape shape = i % 2 == 0
                    ? Shape.circle(Space.EARTH, centre, radius * METRES_IN_A_DEGREE)
                    : polygon(centre, radius);
            index.add(shape, shape);
        }
    }

    private Point anywhere() {
        return PolygonLookups.near(random, CENTRE, Math.sqrt(fences) * SPACING_DEGREES / 2);
    }

    private Shape polygon(Point centre, double radius) {
        Coordinate[] ring = new Coordinate[CORNERS + 1];
        Arrays.setAll(ring, i -> {
            double angle = 2 * Math.PI * i / CORNERS;
            double reach = radius * random.nextDouble(0.5, 1);
            return new Coordinate(centre.x() + reach * Math.cos(angle), centre.y() + reach * Math.sin(angle));
        });
        ring[CORNERS] = ring[0];
        return ShapeReader.onEarth().fromJts(new GeometryFactory().createPolygon(ring));
    }

    /** No position comes twice, so the processor's cache holds no more of the index than it would in a job. */
    @Benchmark
    @OperationsPerInvocation(PROBES)
    public int step() {
        met = 0;
        for (int i = 0; i < PROBES; i++) {
            to = anywhere();
            from = PolygonLookups.near(random, to, STEP_DEGREES);
            index.forEachCandidate(from, to, 0, test);
        }
        return met;
    }

    private void test(Shape shape) {
        met += shape.isWithin(to.x(), to.y(), 0) || shape.intersects(from, to) ? 1 : 0;
    }
}
