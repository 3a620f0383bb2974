package io.hullstream.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.geometry.S2EdgeUtil;
import com.google.common.geometry.S2Point;
import io.hullstream.incremental.IncrementalHull;
import io.hullstream.testing.EarthPoints;
import io.hullstream.testing.PlaneOracle;
import io.hullstream.testing.PlanePoints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The distance between two hulls. */
class HullDistanceTest {
    private static final double MILLIMETRE = 1e-3;

    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void equalsExactBruteForceOnThePlane(PlanePoints kind) {
        for (int round = 0; round < (kind == PlanePoints.MIXED_MAGNITUDES ? 40 : 150); round++) {
            List<Point> points = new ArrayList<>(kind.sample(random, random.nextInt(2, 10)));
            if (random.nextBoolean()) {
                points.sort(Comparator.comparingDouble(Point::y));
            }
            int split = random.nextInt(1, points.size());
            List<Point> ours = points.subList(0, split);
            List<Point> theirs = points.subList(split, points.size());
            PlaneOracle one = new PlaneOracle(ours);
            PlaneOracle other = new PlaneOracle(theirs);
            double distance = distance(Space.PLANE, ours, theirs);

            assertThat(distance == 0).isEqualTo(!one.intersection(other).isEmpty());
            if (distance > 0) {
                double expected = Math.min(leastDistance(one, other), leastDistance(other, one));
                assertThat(distance).isCloseTo(expected, within(1e-10 * expected + 2 * Double.MIN_VALUE));
            }
        }
    }

    @Test
    void equalsJtsForLargeHullsAndForParallelEdges() {
        for (int round = 0; round < 600; round++) {
            PlanePoints kind = round % 10 == 0 ? PlanePoints.CIRCLE : PlanePoints.SMALL_GRID;
            int scale = kind == PlanePoints.CIRCLE ? 300 : 1;
            int dx = scale * random.nextInt(-9, 10);
            int dy = scale * random.nextInt(-9, 10);
            List<Point> ours = kind.sample(random, random.nextInt(1, 12 + scale));
            List<Point> theirs = kind.sample(random, random.nextInt(1, 12 + scale)).stream()
                    .map(point -> new Point(point.x() + dx, point.y() + dy))
                    .toList();

            assertThat(distance(Space.PLANE, ours, theirs)).isCloseTo(jts(ours).distance(jts(theirs)), within(1e-9));
        }
    }

    @Test
    void tellsTouchingFromTheSmallestGap() {
        List<Point> diagonal = List.of(new Point(-1, -1), new Point(1, 1), new Point(1, -1));

        assertThat(distance(Space.PLANE, diagonal, List.of(new Point(0, 0), new Point(0, 1))))
                .isZero();
        assertThat(distance(Space.PLANE, diagonal, List.of(new Point(0, Double.MIN_VALUE), new Point(0, 1))))
                .isPositive();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "WIDER_THAN_A_HEMISPHERE")
    void equalsBruteForceForNeighboursOnTheEarth(EarthPoints kind) {
        for (int round = 0; round < 80; round++) {
            List<Point> points = new ArrayList<>(kind.sample(random, random.nextInt(4, round % 2 == 0 ? 9 : 70)));
            if (round % 3 > 0) {
                S2Point axis = EarthOracle.unit(kind.probe(random)).crossProd(EarthOracle.unit(kind.centre()));
                points.sort(Comparator.comparingDouble(point -> axis.dotProd(EarthOracle.unit(point))));
            }
            int split = random.nextInt(2, points.size() - 1);
            holdAgainstBruteForce(points.subList(0, split), points.subList(split, points.size()));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "WIDER_THAN_A_HEMISPHERE")
    void equalsBruteForceForFarAndOppositeHulls(EarthPoints kind) {
        for (int round = 0; round < 42; round++) {
            List<Point> ours = kind.sample(random, random.nextInt(2, 50));
            List<Point> opposite = kind.sample(random, random.nextInt(2, 50)).stream()
                    .map(point -> new Point(point.x() + 180, -point.y()))
                    .toList();
            holdAgainstBruteForce(ours, opposite);
            holdAgainstBruteForce(ours, EarthPoints.values()[round % 7].sample(random, random.nextInt(2, 50)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void isTheDistanceToAPointIfOneHullIsThatPoint(EarthPoints kind) {
        for (int round = 0; round < 50; round++) {
            List<Point> track = kind.sample(random, random.nextInt(1, 12));
            Point point = kind.probe(random);

            assertThat(distance(Space.EARTH, track, List.of(point)))
                    .isEqualTo(ConvexPolygon.of(Space.EARTH, track).distance(point.x(), point.y()));
        }
    }

    @Test
    void findsTheNearerEndOfTwoMeridians() {
        List<Point> west = List.of(new Point(179, -60), new Point(179, 61));
        List<Point> east = List.of(new Point(-179, -60), new Point(-179, 61));

        assertThat(distance(Space.EARTH, west, east))
                .isCloseTo(EarthOracle.metres(west.get(1), east.get(1)), within(20.0));
    }

    @Test
    void touchesAtAPoleWhateverItsLongitude() {
        List<Point> one = List.of(new Point(10, 90), new Point(10, 80));
        List<Point> other = List.of(new Point(-70, 90), new Point(-70, 80));

        assertThat(distance(Space.EARTH, one, other)).isZero();
    }

    @Test
    void isInfiniteFromTheEmptyHullAndOtherwiseZeroFromTheGlobalOne() {
        List<Point> global = List.of(new Point(0, 0), new Point(180, 0));
        List<Point> point = List.of(new Point(1, 2));

        assertThat(distance(Space.EARTH, global, point)).isZero();
        assertThat(distance(Space.EARTH, global, global)).isZero();
        assertThat(distance(Space.EARTH, global, List.of())).isInfinite();
        assertThat(distance(Space.PLANE, point, List.of())).isInfinite();
        assertThat(distance(Space.PLANE, List.of(), List.of())).isInfinite();
    }

    @Test
    void refusesAHullFromAnotherSpace() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ConvexPolygon.empty(Space.PLANE).distance(ConvexPolygon.global()));
    }

    /** The distance, having checked the laws that hold for every pair. */
    private static double distance(Space space, List<Point> ours, List<Point> theirs) {
        Hull one = ConvexPolygon.of(space, ours);
        IncrementalHull other = new IncrementalHull(space);
        theirs.forEach(point -> other.add(point.x(), point.y()));
        double distance = one.distance(other);

        assertThat(other.distance(one)).isEqualTo(distance);
        assertThat(one.intersects(other)).isEqualTo(distance == 0);
        assertThat(one.intersection(other).isEmpty()).isEqualTo(distance > 0);
        return distance;
    }

    private static double leastDistance(PlaneOracle vertices, PlaneOracle hull) {
        return vertices.vertices().stream().mapToDouble(hull::distance).min().orElseThrow();
    }

    private static Geometry jts(List<Point> points) {
        Coordinate[] coordinates =
                points.stream().map(p -> new Coordinate(p.x(), p.y())).toArray(Coordinate[]::new);
        return new GeometryFactory().createMultiPointFromCoords(coordinates).convexHull();
    }

    private static void holdAgainstBruteForce(List<Point> ours, List<Point> theirs) {
        EarthOracle one = new EarthOracle(ours);
        EarthOracle other = new EarthOracle(theirs);
        double distance = distance(Space.EARTH, ours, theirs);
        if (overlap(one, other)) {
            assertThat(distance).isZero();
            return;
        }
        List<Gap> gaps = new ArrayList<>(gaps(one, other));
        gaps.addAll(gaps(other, one));
        Gap onSphere = gaps.stream().min(Comparator.comparingDouble(Gap::angle)).orElseThrow();
        double onEllipsoid = gaps.stream()
                .filter(gap -> gap.angle() < 1.02 * onSphere.angle())
                .mapToDouble(Gap::metres)
                .min()
                .orElseThrow();

        assertThat(distance).isCloseTo(onSphere.metres(), within(MILLIMETRE));
        assertThat(distance).isLessThan(1.011 * onEllipsoid);
    }

    private static boolean overlap(EarthOracle one, EarthOracle other) {
        return one.contains(EarthOracle.unit(other.vertices().get(0)))
                || other.contains(EarthOracle.unit(one.vertices().get(0)))
                || edges(one).stream()
                        .anyMatch(a -> edges(other).stream()
                                .anyMatch(b -> S2EdgeUtil.robustCrossing(a.from(), a.to(), b.from(), b.to()) > 0));
    }

    private static List<Gap> gaps(EarthOracle vertices, EarthOracle hull) {
        List<Edge> edges = edges(hull);
        return vertices.vertices().stream()
                .map(EarthOracle::unit)
                .flatMap(vertex -> edges.stream().flatMap(edge -> edge.gapsFrom(vertex)))
                .toList();
    }

    private static List<Edge> edges(EarthOracle hull) {
        List<S2Point> ring = hull.vertices().stream().map(EarthOracle::unit).toList();
        return IntStream.range(0, ring.size())
                .mapToObj(i -> new Edge(ring.get(i), ring.get((i + 1) % ring.size())))
                .toList();
    }

    private record Edge(S2Point from, S2Point to) {
        /** S2 may take the wrong end of an edge that is nearly opposite, so each end is a candidate too. */
        Stream<Gap> gapsFrom(S2Point vertex) {
            return Stream.of(new Gap(vertex, S2EdgeUtil.getClosestPoint(vertex, from, to)), new Gap(vertex, from));
        }
    }

    private record Gap(S2Point from, S2Point to) {
        double angle() {
            return from.angle(to);
        }

        double metres() {
            return EarthOracle.metres(EarthOracle.point(from), EarthOracle.point(to));
        }
    }
}
