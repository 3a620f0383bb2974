package io.hullstream.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** Shapes on the plane, against exact brute force and JTS. */
class PlaneShapeTest {
    private static final ShapeReader PLANE = ShapeReader.onPlane();

    private final Random random = new Random(1);

    /** A scale of 0.1 leaves points a rounding error off the edges. The others underflow and overflow. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1, 0x1p-1070, 0x1p1019})
    void containmentIsTheExactEvenOddRule(double scale) {
        for (int round = 0; round < (scale == 1 || scale == 0.1 ? 40 : 6); round++) {
            List<List<Point>> rings = new ArrayList<>();
            for (int ring = 0; ring <= round % 3; ring++) {
                rings.add(Figures.latticeWalk(random, random.nextInt(3, 50), 40, 1 + round % 9).stream()
                        .map(p -> new Point((p.x() - 20) * scale, (p.y() - 20) * scale))
                        .toList());
            }
            Shape shape = PLANE.fromJts(Figures.polygon(rings));
            for (int probe = 0; probe < 150; probe++) {
                Point vertex = rings.get(0).get(random.nextInt(rings.get(0).size()));
                double x = vertex.x() + random.nextInt(-6, 7) / 2.0 * scale;
                double y = vertex.y() + random.nextInt(-6, 7) / 2.0 * scale;
                boolean expected = containsExactly(rings, new Point(x, y));
                assertThat(shape.contains(x, y)).as("%s, %s in %s", x, y, rings).isEqualTo(expected);
                assertThat(shape.distance(x, y) == 0).isEqualTo(expected);
            }
        }
    }

    @Test
    void distancesAndPathsAgreeWithJts() {
        for (int round = 0; round < 150; round++) {
            List<Point> ring = Figures.latticeWalk(random, random.nextInt(3, 200), 30, 1 + round % 5);
            Geometry edges = Figures.line(Figures.closed(ring));
            IndexedPointInAreaLocator area = new IndexedPointInAreaLocator(Figures.polygon(List.of(ring)));
            Shape polygon = PLANE.fromJts(Figures.polygon(List.of(ring)));
            double radius = random.nextDouble(0.01, 3);
            Shape corridor = Shape.corridor(Space.PLANE, Figures.closed(ring), radius);
            for (int probe = 0; probe < 60; probe++) {
                Point from = new Point(random.nextInt(-4, 65) / 2.0, random.nextInt(-4, 65) / 2.0);
                Point to = new Point(from.x() + random.nextInt(-6, 7), from.y() + random.nextInt(-6, 7));
                boolean inside = area.locate(new Coordinate(from.x(), from.y())) != Location.EXTERIOR;
                double fromEdges = edges.distance(Figures.line(List.of(from)));
                double pathFromEdges = edges.distance(Figures.line(List.of(from, to)));

                requireDistance(polygon, from, inside ? 0 : fromEdges);
                requireDistance(corridor, from, Math.max(0, fromEdges - radius));
                assertThat(polygon.intersects(from, to)).isEqualTo(inside || pathFromEdges < 1e-9);
                assertThat(corridor.intersects(from, to)).isEqualTo(pathFromEdges <= radius);
            }
        }
    }

    @Test
    void aPositionOnASharedEdgeIsInBothAndNoPositionIsInNeither() {
        Shape west = PLANE.fromWkt("POLYGON ((0.1 0.1, 0.7 2.3, -9 1))");
        Shape east = PLANE.fromWkt("POLYGON ((0.1 0.1, 0.7 2.3, 9 1))");
        for (int i = 1; i < 1000; i++) {
            double x = 0.1 + 0.6 * i / 1000;
            double y = 0.1 + 2.2 * i / 1000;
            int side = turn(new Point(0.1, 0.1), new Point(0.7, 2.3), new Point(x, y));
            assertThat(west.contains(x, y)).isEqualTo(side >= 0);
            assertThat(east.contains(x, y)).isEqualTo(side <= 0);
        }
        assertThat(west.contains(0.7, 2.3) && east.contains(0.7, 2.3)).isTrue();
    }

    @Test
    void overlappingPartsAreAUnion() {
        Shape shape = Shape.union(List.of(
                PLANE.fromWkt("MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4)), ((2 2, 6 2, 6 6, 2 6)))"),
                Shape.circle(Space.PLANE, new Point(20, 0), 5)));

        requireDistance(shape, new Point(3, 3), 0);
        requireDistance(shape, new Point(23, 4), 0);
        requireDistance(shape, new Point(13, 0), 2);
        requireDistance(shape, new Point(9, 10), 5);
        assertThat(shape.intersects(new Point(10, 5), new Point(30, 5))).isTrue();
        assertThat(shape.intersects(new Point(10, 5.001), new Point(30, 5.001))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-160, 1, 1e160, 1e300})
    void circlesOfAnySizeAreRound(double unit) {
        Shape circle = Shape.circle(Space.PLANE, new Point(0, 0), 5 * unit);

        assertThat(circle.contains(2.9 * unit, 4 * unit)).isTrue();
        assertThat(circle.contains(3.1 * unit, 4 * unit)).isFalse();
        assertThat(circle.distance(6 * unit, 8 * unit) / unit).isCloseTo(5, within(1e-12));
        assertThat(circle.intersects(new Point(7 * unit, 0), new Point(0, 7 * unit)))
                .isTrue();
        assertThat(circle.intersects(new Point(7.1 * unit, 0), new Point(0, 7.1 * unit)))
                .isFalse();
    }

    private static void requireDistance(Shape shape, Point at, double expected) {
        double distance = shape.distance(at.x(), at.y());
        assertThat(distance).isCloseTo(expected, within(1e-12));
        assertThat(shape.contains(at.x(), at.y())).isEqualTo(expected == 0);
        for (double length : new double[] {distance, Math.nextDown(distance), 0, 0.5, 4}) {
            assertThat(shape.isWithin(at.x(), at.y(), length)).isEqualTo(distance <= length);
        }
    }

    /** Casts its ray to the east, where a shape casts to the north. */
    private static boolean containsExactly(List<List<Point>> rings, Point p) {
        boolean inside = false;
        for (List<Point> ring : rings) {
            for (int i = 0; i < ring.size(); i++) {
                Point a = ring.get(i);
                Point b = ring.get((i + 1) % ring.size());
                if (isBetween(a.y(), p.y(), b.y())) {
                    int turn = turn(a, b, p);
                    if (turn == 0 && isBetween(a.x(), p.x(), b.x())) {
                        return true;
                    }
                    inside ^= (a.y() > p.y()) != (b.y() > p.y()) && (turn > 0) == (b.y() > a.y());
                }
            }
        }
        return inside;
    }

    private static boolean isBetween(double a, double value, double b) {
        return Math.min(a, b) <= value && value <= Math.max(a, b);
    }

    private static int turn(Point a, Point b, Point c) {
        return minus(b.x(), a.x())
                .multiply(minus(c.y(), a.y()))
                .compareTo(minus(b.y(), a.y()).multiply(minus(c.x(), a.x())));
    }

    private static BigDecimal minus(double a, double b) {
        return new BigDecimal(a).subtract(new BigDecimal(b));
    }
}
