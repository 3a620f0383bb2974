package io.hullstream.benchmarks.lookup;

import io.hullstream.fence.Shape;
import io.hullstream.fence.ShapeReader;
import io.hullstream.geometry.Point;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Queries on one polygon about 40 km across, whose coast has bays at every scale that its vertices can show. */
@State(Scope.Benchmark)
public class PolygonLookups {
    private static final int PROBES = 1 << 14;
    private static final Point CENTRE = new Point(5, 45);
    private static final double RADIUS_DEGREES = 0.2;
    private static final double STEP_DEGREES = 0.001;
    private static final double MARGIN_METRES = 100;

    @Param("100")
    public int vertices;

    private Shape shape = ShapeReader.onEarth().fromWkt("POLYGON EMPTY");
    private final Point[] from = new Point[PROBES];
    private final Point[] to = new Point[PROBES];

    @Setup
    public void draw() {
        Coordinate[] ring = new Coordinate[vertices + 1];
        Arrays.setAll(ring, i -> onCoast(2 * Math.PI * (i % vertices) / vertices));
        shape = ShapeReader.onEarth().fromJts(new GeometryFactory().createPolygon(ring));
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(to, i -> near(random, CENTRE, 1.25 * RADIUS_DEGREES));
        Arrays.setAll(from, i -> near(random, to[i], STEP_DEGREES));
    }

    private Coordinate onCoast(double angle) {
        double radius = 1;
        for (int waves = 4; 4 * waves <= vertices; waves *= 2) {
            radius += 0.6 / waves * Math.sin(waves * (angle + 1));
        }
        return new Coordinate(
                CENTRE.x() + RADIUS_DEGREES * radius * Math.cos(angle),
                CENTRE.y() + RADIUS_DEGREES * radius * Math.sin(angle));
    }

    /** A position that differs by up to so many degrees in each coordinate. */
    static Point near(SplittableRandom random, Point centre, double degrees) {
        return new Point(
                centre.x() + random.nextDouble(-degrees, degrees), centre.y() + random.nextDouble(-degrees, degrees));
    }

    @Benchmark
    @OperationsPerInvocation(PROBES)
    public int contains() {
        int count = 0;
        for (Point probe : to) {
            count += shape.contains(probe.x(), probe.y()) ? 1 : 0;
        }
        return count;
    }

    @Benchmark
    @OperationsPerInvocation(PROBES)
    public int isWithin() {
        int count = 0;
        for (Point probe : to) {
            count += shape.isWithin(probe.x(), probe.y(), MARGIN_METRES) ? 1 : 0;
        }
        return count;
    }

    @Benchmark
    @OperationsPerInvocation(PROBES)
    public int intersects() {
        int count = 0;
        for (int i = 0; i < PROBES; i++) {
            count += shape.intersects(from[i], to[i]) ? 1 : 0;
        }
        return count;
    }

    @Benchmark
    @OperationsPerInvocation(PROBES)
    public double distance() {
        double sum = 0;
        for (Point probe : to) {
            sum += shape.distance(probe.x(), probe.y());
        }
        return sum;
    }
}
