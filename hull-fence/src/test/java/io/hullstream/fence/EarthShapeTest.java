package io.hullstream.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.geometry.S2EdgeUtil;
import com.google.common.geometry.S2Loop;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shapes on the Earth, against GeographicLib, S2 and hulls. */
class EarthShapeTest {
    private static final ShapeReader STRAIGHT = ShapeReader.onEarth();
    private static final ShapeReader ARCS = STRAIGHT.greatCircleEdges();
    private static final int ROUNDS = Integer.getInteger("hullstream.rounds", 1);

    private final Random random = new Random(2);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void distancesAreThoseOfDenseGeodesicSamples(boolean arcs) {
        for (int round = 0; round < 150 * ROUNDS; round++) {
            Point centre = Figures.place(random);
            double size = Figures.logUniform(random, 1, 8e6);
            List<Point> ring = Figures.star(random, centre, size, round % 10 == 0 ? 24 : 4);
            ShapeReader reader = arcs ? ARCS : STRAIGHT;
            Shape polygon = reader.fromJts(Figures.polygon(List.of(ring)));
            Point at = round % 5 == 0
                    ? Figures.travel(centre, random.nextDouble(360), 2e7)
                    : Figures.near(random, ring.get(0), Figures.logUniform(random, size / 100, 2e7));
            double toEdges = sampledDistance(at, Figures.closed(ring), arcs);

            requireDistance(polygon, at, polygon.contains(at.x(), at.y()) ? 0 : toEdges);
            for (double share : new double[] {0.3, 0.9999, 1.0001}) {
                Shape corridor = reader.radius(share * toEdges).fromJts(Figures.line(Figures.closed(ring)));
                if (toEdges > 0.1) {
                    requireDistance(corridor, at, Math.max(0, 1 - share) * toEdges);
                }
            }
        }
    }

    @Test
    void circlesAreTrueToACentimetre() {
        for (int round = 0; round < 2000; round++) {
            Point centre = Figures.place(random);
            double radius = Figures.logUniform(random, 0.1, 1.9e7);
            Shape circle = Shape.circle(Space.EARTH, centre, radius);
            double bearing = random.nextDouble(360);
            double gap = Figures.logUniform(random, 0.01, 9e5);

            requireDistance(circle, Figures.travel(centre, bearing, radius - 0.01), 0);
            Point outside = Figures.travel(centre, bearing, radius + gap);
            assertThat(circle.distance(outside.x(), outside.y())).isCloseTo(gap, within(1e-3 * gap + 2e-10 * radius));
        }
    }

    @Test
    void greatCircleRingsAgreeWithS2() {
        for (int round = 0; round < 300 * ROUNDS; round++) {
            Point centre = Figures.place(random);
            double size = Figures.logUniform(random, 10, 9e6);
            List<Point> ring = new ArrayList<>(Figures.star(random, centre, size, random.nextInt(3, 60)));
            S2Loop loop = new S2Loop(ring.stream().map(Figures::s2).toList());
            if (random.nextBoolean()) {
                Collections.reverse(ring);
            }
            Shape shape = ARCS.strict().fromJts(Figures.polygon(List.of(ring)));
            for (int probe = 0; probe < 40; probe++) {
                Point from = Figures.near(random, centre, 2 * size);
                Point to = probe % 4 == 0 ? Figures.place(random) : Figures.near(random, from, size);
                boolean meets = loop.contains(Figures.s2(from));
                assertThat(shape.contains(from.x(), from.y()))
                        .as("%s in %s", from, ring)
                        .isEqualTo(meets);
                for (int i = 0; i < ring.size(); i++) {
                    meets |= S2EdgeUtil.robustCrossing(
                                    Figures.s2(from), Figures.s2(to), loop.vertex(i), loop.vertex(i + 1))
                            > 0;
                }
                assertThat(shape.intersects(from, to))
                        .as("%s to %s in %s", from, to, ring)
                        .isEqualTo(meets);
            }
        }
    }

    @Test
    void aHullsShapeContainsWhatTheHullContains() {
        double[] longitudes = {-180, -135, -90, -10, 0, 45, 90, 170};
        double[] latitudes = {-90, -60, 0, 0, 30, 60, 80, 90};
        List<Point> lattice = new ArrayList<>();
        for (double x : longitudes) {
            Arrays.stream(latitudes).forEach(y -> lattice.add(new Point(x, y)));
        }
        for (int round = 0; round < 600; round++) {
            Collections.shuffle(lattice, random);
            Hull hull = ConvexPolygon.of(Space.values()[round % 7 == 0 ? 0 : 1], lattice.subList(0, round % 6));
            Shape shape = Shape.fromBytes(Shape.of(hull).toBytes());
            assertThat(shape.isEmpty()).isEqualTo(hull.isEmpty());
            for (Point at : lattice) {
                assertThat(shape.contains(at.x(), at.y()))
                        .as("%s in %s", at, hull)
                        .isEqualTo(hull.contains(at.x(), at.y()));
            }
        }
    }

    /** The path is walked in steps as long as the distance to the shape, so no part of the shape can be missed. */
    @Test
    void aPathMeetsAShapeIfAWalkAlongItDoes() {
        int met = 0;
        int missed = 0;
        for (int round = 0; round < 1500 * ROUNDS; round++) {
            Point centre = Figures.place(random);
            double size = Figures.logUniform(random, 10, 3e6);
            Shape shape = Figures.anyShape(random, centre, size);
            Point via = Figures.near(random, centre, 1.5 * size);
            double bearing = random.nextDouble(360);
            Point from = Figures.travel(via, bearing, Figures.logUniform(random, size, 9e6));
            Point to = Figures.travel(via, bearing + 180, Figures.logUniform(random, size / 10, 9e6));
            double length = 1.02 * Space.EARTH.distance(from, to);
            double gap = Double.POSITIVE_INFINITY;
            for (double share = 0; share <= 1 && gap > size / 1000; share += gap / length) {
                Point at = Figures.along(from, to, share, true);
                gap = shape.distance(at.x(), at.y());
                if (gap <= size / 1000) {
                    Point beyond = Figures.along(from, to, Math.min(1, share + 3 * gap / length), true);
                    gap = shape.contains(beyond.x(), beyond.y()) ? 0 : gap;
                }
            }
            if (gap == 0 || gap > size / 1000) {
                assertThat(shape.intersects(from, to)).as("round %d", round).isEqualTo(gap == 0);
                met += gap == 0 ? 1 : 0;
                missed += gap == 0 ? 0 : 1;
            }
        }
        assertThat(Math.min(met, missed)).isGreaterThan(300);
    }

    @Test
    void aPathBulgesTowardsThePoleAndAStraightEdgeDoesNot() {
        // The great circle between these two is furthest north at atan(tan 60 / cos 30), which is atan 2.
        Point from = new Point(-30, 60);
        Point to = new Point(30, 60);
        double top = Math.toDegrees(Math.atan(2));

        assertThat(band(top - 1e-8).intersects(from, to)).isTrue();
        assertThat(band(top + 1e-8).intersects(from, to)).isFalse();
    }

    private static Shape band(double south) {
        return STRAIGHT.fromWkt("POLYGON ((-180 " + south + ", 180 " + south + ", 180 70, -180 70))");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POLYGON ((179 0, 181 0, 181 1, 179 1))",
                "POLYGON ((-181 0, -179 0, -179 1, -181 1))",
                "MULTIPOLYGON (((179 0, 180 0, 180 1, 179 1)), ((-180 0, -179 0, -179 1, -180 1)))"
            })
    void aShapeMayBeCutAtTheAntimeridianOrRunPastIt(String text) {
        Shape shape = STRAIGHT.fromWkt(text);

        for (double x : new double[] {179, 180, -180, -179, 181}) {
            assertThat(shape.contains(x, 0.5)).isTrue();
        }
        requireDistance(shape, new Point(-178, 0), 111_319);
        requireDistance(shape, new Point(178, 0), 111_319);
        assertThat(shape.intersects(new Point(170, 0.5), new Point(-170, 0.5))).isTrue();
        assertThat(shape.intersects(new Point(-60, 0.5), new Point(60, 0.5))).isFalse();
    }

    @Test
    void aPoleIsOnePlaceWhateverItsLongitude() {
        Shape wedge = STRAIGHT.fromWkt("POLYGON ((10 80, 20 80, 20 90, 10 90))");

        assertThat(wedge.contains(-100, 90)).isTrue();
        requireDistance(wedge, new Point(-165, 89), 111_694);
        assertThat(wedge.intersects(new Point(-90, 70), new Point(90, 70))).isTrue();
        assertThat(wedge.intersects(new Point(-90, -70), new Point(90, -70))).isFalse();
        assertThat(wedge.intersects(new Point(15, 0), new Point(-165, 0))).isFalse();
        assertThat(wedge.intersects(new Point(15, -90), new Point(15, 90))).isTrue();
    }

    @Test
    void anEmptyShapeIsInfinitelyFarAndBadPositionsAreRefused() {
        Shape empty = Shape.of(ConvexPolygon.empty(Space.EARTH));

        assertThat(empty.distance(0, 0)).isInfinite();
        assertThat(empty.isWithin(0, 0, 1e30)).isFalse();
        assertThat(empty.intersects(new Point(0, 0), new Point(1, 1))).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> empty.contains(0, 91));
        assertThatIllegalArgumentException().isThrownBy(() -> empty.distance(Double.NaN, 0));
    }

    @Test
    void theOutlineOnAMapIsCloseToTheShape() {
        for (int round = 0; round < 60 * ROUNDS; round++) {
            Point centre = Figures.place(random);
            double size = Figures.logUniform(random, 1e4, 9e6);
            Shape shape = Figures.anyShape(random, centre, size);
            Shape drawn = STRAIGHT.fromGeoJson(shape.toGeoJson());
            for (int probe = 0; probe < 20; probe++) {
                Point at = Figures.near(random, centre, 1.5 * size);
                assertThat(drawn.distance(at.x(), at.y()))
                        .as("round %d", round)
                        .isCloseTo(shape.distance(at.x(), at.y()), within(size / 20));
            }
        }
    }

    private static void requireDistance(Shape shape, Point at, double expected) {
        double distance = shape.distance(at.x(), at.y());
        assertThat(distance).as("%s from %s", at, shape).isCloseTo(expected, within(1e-3 * expected + 1e-6));
        assertThat(shape.contains(at.x(), at.y())).isEqualTo(expected == 0);
        for (double share : new double[] {0, 0.5, 0.997, 1 - 1e-12, 1, 1.003, 2}) {
            assertThat(shape.isWithin(at.x(), at.y(), share * distance)).isEqualTo(distance <= share * distance);
        }
    }

    /** Samples each edge, and narrows in round the nearest sample. */
    private static double sampledDistance(Point at, List<Point> line, boolean arcs) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < line.size(); i++) {
            double middle = 0.5;
            double nearest = Double.POSITIVE_INFINITY;
            int samples = 32;
            for (double reach = 0.5; reach > 1e-9; reach /= samples, samples = 3) {
                double start = middle;
                for (int k = -samples; k <= samples; k++) {
                    double share = Math.max(0, Math.min(1, start + reach * k / samples));
                    Point sample = Figures.along(line.get(i - 1), line.get(i), share, arcs);
                    double distance = Geodesic.WGS84.Inverse(at.y(), at.x(), sample.y(), sample.x()).s12;
                    middle = distance < nearest ? share : middle;
                    nearest = Math.min(nearest, distance);
                }
            }
            least = Math.min(least, nearest);
        }
        return least;
    }
}
