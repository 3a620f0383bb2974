package io.hullstream.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hullstream.testing.EarthPoints;
import io.hullstream.testing.PlaneOracle;
import io.hullstream.testing.PlanePoints;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What every structure must answer, held against brute force. A structure's test extends this and says how to fill one.
 */
public abstract class HullContract {
    private static final int[] SIZES = {1, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 40};
    private static final int LARGE = 230;
    private static final int PROBES = 20;
    private static final double MILLIMETRE = 1e-3;

    /** A structure whose points are, in the end, exactly these. It may get there by any route. */
    protected abstract Hull hullOf(Space space, List<Point> points, Random random);

    @ParameterizedTest
    @EnumSource
    void answersAsBruteForceDoesOnThePlane(PlanePoints kind) {
        Random random = new Random(kind.ordinal());
        boolean slowOracle = kind == PlanePoints.SUBNORMAL || kind == PlanePoints.MIXED_MAGNITUDES;
        for (int round = 0; round < (slowOracle ? 1 : 4); round++) {
            for (int size : SIZES) {
                checkPlane(kind, kind.sample(random, size), random);
            }
        }
        if (!slowOracle) {
            checkPlane(kind, kind.sample(random, LARGE), random);
        }
    }

    @ParameterizedTest
    @EnumSource
    void answersAsBruteForceDoesOnTheEarth(EarthPoints kind) {
        Random random = new Random(kind.ordinal());
        for (int round = 0; round < 3; round++) {
            for (int size : SIZES) {
                checkEarth(kind, kind.sample(random, size), random);
            }
            checkEarth(kind, kind.sample(random, LARGE), random);
        }
    }

    /** Meridians, the equator and the poles are where exact ties occur on the Earth. */
    @ParameterizedTest
    @CsvSource({"0, 0, 1", "180, 0, 15", "-45, 75, 5", "0, 0, 45"})
    void answersAsOnePolygonDoesOnAGraticule(double longitude, double latitude, double step) {
        Random random = new Random(1);
        Supplier<Point> nodes = () -> {
            double y = Math.max(-90, Math.min(90, latitude + step * random.nextInt(-3, 4)));
            return new Point(Math.abs(y) == 90 ? 0 : longitude + step * random.nextInt(-3, 4), y);
        };
        for (int round = 0; round < 200; round++) {
            List<Point> points =
                    Stream.generate(nodes).limit(SIZES[round % SIZES.length]).toList();
            Hull hull = hullOf(Space.EARTH, points, random);
            ConvexPolygon polygon = ConvexPolygon.of(Space.EARTH, points);
            assertThat(hull.toPolygon()).isEqualTo(polygon);
            assertThat(points).allMatch(point -> hull.locate(point.x(), point.y()) != Location.OUTSIDE);
            for (int probe = 0; probe < PROBES; probe++) {
                Point p = nodes.get();
                Point q = nodes.get();
                assertThat(answers(hull, p, q))
                        .as("%s, %s against %s", p, q, points)
                        .isEqualTo(answers(polygon, p, q));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theEmptyHullHasNothing(Space space) {
        Hull hull = hullOf(space, List.of(), new Random(1));

        assertThat(hull.isEmpty()).isTrue();
        assertThat(hull.toPolygon()).isEqualTo(ConvexPolygon.empty(space));
        assertThat(answers(hull, new Point(0, 0), new Point(1, 1)))
                .containsExactly(
                        Location.OUTSIDE, Double.POSITIVE_INFINITY, List.of(), List.of(), Optional.empty(), List.of());
        assertThat(hull.intersectsLine(new Point(0, 0), new Point(1, 1))).isFalse();
        assertThat(List.of(hull.area(), hull.perimeter(), hull.diameter())).containsOnly(0.0);
        assertThat(hull.centroid()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void refusesInvalidArguments(Space space) {
        Point point = new Point(1, 2);
        Hull hull = hullOf(space, List.of(point), new Random(1));
        ConvexPolygon foreign = ConvexPolygon.empty(space == Space.PLANE ? Space.EARTH : Space.PLANE);
        List<Runnable> misuses = List.of(
                () -> hull.locate(Double.NaN, 0),
                () -> hull.distance(0, Double.POSITIVE_INFINITY),
                () -> hull.tangents(Double.NaN, 0),
                () -> hull.neighbours(0, Double.NaN),
                () -> hull.extreme(new Direction(0, 0)),
                () -> hull.extreme(Direction.ofBearing(Double.NaN)),
                () -> hull.lineIntersection(point, point),
                () -> hull.intersection(foreign));

        assertThat(misuses)
                .allSatisfy(misuse -> assertThatThrownBy(misuse::run).isInstanceOf(IllegalArgumentException.class));
    }

    private static List<Object> answers(Hull hull, Point p, Point q) {
        return List.of(
                hull.locate(p.x(), p.y()),
                hull.distance(p.x(), p.y()),
                hull.tangents(p.x(), p.y()),
                hull.neighbours(p.x(), p.y()),
                hull.extreme(Direction.ofBearing(q.x() * 45)),
                hull.space().definesLine(p, q) ? hull.lineIntersection(p, q) : List.of());
    }

    private void checkPlane(PlanePoints kind, List<Point> points, Random random) {
        Hull hull = hullOf(Space.PLANE, points, random);
        PlaneOracle oracle = new PlaneOracle(points);
        for (int probe = 0; probe < PROBES; probe++) {
            Point p = kind.probe(random, points);
            Point q = kind.probe(random, points);
            String question = p + ", " + q + " against " + points;
            assertThat(hull.locate(p.x(), p.y())).as(question).isEqualTo(oracle.locate(p));
            assertClose(hull.distance(p.x(), p.y()), oracle.distance(p), question);
            assertThat(hull.tangents(p.x(), p.y())).as(question).isEqualTo(oracle.tangents(p));
            assertThat(hull.neighbours(p.x(), p.y())).as(question).isEqualTo(oracle.neighbours(p));
            Direction direction = new Direction(q.x(), q.y());
            if (direction.isValid()) {
                assertThat(hull.extreme(direction)).as(question).contains(oracle.extreme(direction));
            }
            if (!p.equals(q)) {
                List<Point> ends = oracle.lineIntersection(p, q);
                assertThat(hull.lineIntersection(p, q)).as(question).isEqualTo(ends);
                assertThat(hull.intersectsLine(p, q)).as(question).isEqualTo(!ends.isEmpty());
            }
        }
        List<Point> others = Stream.generate(() -> kind.probe(random, points))
                .limit(random.nextInt(1, 9))
                .toList();
        assertThat(hull.intersection(hullOf(Space.PLANE, others, random)).vertices())
                .as("%s and %s", points, others)
                .isEqualTo(oracle.intersection(new PlaneOracle(others)));
        assertThat(hull.vertices()).isEqualTo(oracle.vertices());
        assertThat(hull.area()).isEqualTo(oracle.area());
        assertThat(hull.centroid()).contains(oracle.centroid());
        assertClose(hull.perimeter(), oracle.perimeter(), "perimeter of " + points);
        assertClose(hull.diameter(), oracle.diameter(), "diameter of " + points);
    }

    private static void assertClose(double actual, double expected, String description) {
        double tolerance = Math.min(expected, Double.MAX_VALUE) * 1e-10 + 16 * Double.MIN_VALUE;
        assertThat(actual).as(description).isCloseTo(expected, within(tolerance));
    }

    private void checkEarth(EarthPoints kind, List<Point> points, Random random) {
        Hull hull = hullOf(Space.EARTH, points, random);
        EarthOracle oracle = new EarthOracle(points);
        assertThat(hull.isGlobal()).as("%s", points).isEqualTo(oracle.isGlobal());
        assertThat(points).allMatch(point -> hull.locate(point.x(), point.y()) != Location.OUTSIDE);
        if (oracle.isGlobal()) {
            return;
        }
        for (int probe = 0; probe < PROBES; probe++) {
            checkEarthQueries(hull, oracle, kind.probe(random), kind.probe(random));
            double bearing = random.nextDouble(360);
            assertThat(hull.extreme(Direction.ofBearing(bearing)))
                    .contains(oracle.extreme(hull.centroid().orElseThrow(), bearing));
        }
        List<Point> ring = oracle.vertices();
        assertThat(hull.vertices()).isEqualTo(ring);
        for (int i = 0; i < ring.size(); i++) {
            assertThat(hull.neighbours(ring.get(i).x(), ring.get(i).y()))
                    .containsExactly(ring.get((i + ring.size() - 1) % ring.size()), ring.get((i + 1) % ring.size()));
        }
        assertThat(hull.diameter()).isCloseTo(oracle.diameter(), within(MILLIMETRE));

        ConvexPolygon wide = ConvexPolygon.of(
                Space.EARTH,
                List.of(kind.centre(), kind.probe(random), EarthPoints.WIDER_THAN_A_HEMISPHERE.probe(random)));
        assertThat(hull.intersection(wide))
                .as("to the last bit, whatever the points' order")
                .isEqualTo(ConvexPolygon.of(Space.EARTH, ring).intersection(wide));
    }

    private static void checkEarthQueries(Hull hull, EarthOracle oracle, Point p, Point q) {
        String question = p + ", " + q + " against " + oracle.vertices();
        boolean inside = oracle.contains(EarthOracle.unit(p));
        double distance = inside ? 0 : oracle.metresToBoundary(p);
        assertThat(hull.locate(p.x(), p.y())).as(question).isEqualTo(inside ? Location.INSIDE : Location.OUTSIDE);
        // The nearest point on the sphere is not quite the nearest on the ellipsoid.
        double tolerance = MILLIMETRE + distance * (distance < 1e6 ? 1e-4 : 5e-3);
        assertThat(hull.distance(p.x(), p.y())).as(question).isCloseTo(distance, within(tolerance));
        assertThat(hull.tangents(p.x(), p.y())).as(question).isEqualTo(oracle.tangents(p));

        List<Point> ends = hull.lineIntersection(p, q);
        List<Point> expected = oracle.lineIntersection(p, q);
        assertThat(ends).as(question).hasSameSizeAs(expected);
        for (int i = 0; i < ends.size(); i++) {
            assertThat(EarthOracle.metres(ends.get(i), expected.get(i)))
                    .as(question)
                    .isLessThan(MILLIMETRE);
        }
    }
}
