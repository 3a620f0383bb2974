package io.hullstream.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.testing.Paths;
import io.hullstream.testing.PlanePoints;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.GeometryFactory;

class PathHullTest {
    private static final int LONG = 20_000;

    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void aStretchOfASimplePathIsRightWhereverItMoves(Paths kind) {
        for (int round = 0; round < 4; round++) {
            List<Point> path = kind.sample(random, 300 << round);
            MonotonePathContractTest.fill(PathHull.checkedSimple(), path.subList(0, 300), random);
            roam(PathHull.simple(), path, 34);
        }
    }

    /** Long enough for each stack to have many blocks. */
    @ParameterizedTest
    @EnumSource
    void aLongStretchOfASimplePathIsRightWhereverItMoves(Paths kind) {
        roam(PathHull.simple(), kind.sample(random, LONG), 4);
    }

    @ParameterizedTest
    @EnumSource(names = {"SMALL_GRID", "SQUARE", "CIRCLE", "PARABOLA", "COLLINEAR"})
    void aStretchOfAMonotonePathIsRightWhereverItMoves(PlanePoints kind) {
        for (int count : List.of(3000, LONG)) {
            List<Point> path = new ArrayList<>(kind.sample(random, count));
            path.sort(MonotonePathContractTest.SWEEP);
            roam(PathHull.monotone(), path, count == LONG ? 2 : 34);
        }
    }

    /** Spikes cover long convex chains, and are undone. */
    @ParameterizedTest
    @ValueSource(ints = {3, 30, 300})
    void aStackIsRightAfterEveryChange(int stepsToASpike) {
        MonotoneStackHull hull = new MonotoneStackHull();
        List<Point> points = new ArrayList<>();
        for (int step = 0; step < 4000; step++) {
            if (!points.isEmpty() && random.nextInt(10) < (step / 400 % 3 == 2 ? 7 : 2)) {
                assertThat(hull.removeLast()).isEqualTo(points.remove(points.size() - 1));
            } else {
                int x = points.size();
                Point point = new Point(
                        x,
                        -x * x
                                + (random.nextInt(stepsToASpike) == 0
                                        ? random.nextInt(-x * x / 4 - 1, x * x + 1)
                                        : random.nextInt(2)));
                points.add(point);
                hull.addLast(point.x(), point.y());
            }
            assertThat(hull.toPolygon()).isEqualTo(ConvexPolygon.of(Space.PLANE, points));
        }
    }

    @Test
    void aPointOutOfOrderIsRefusedAndChangesNothing() {
        PathHull deque = PathHull.monotone();
        MonotoneStackHull stack = new MonotoneStackHull();
        deque.addLast(1, 1);
        stack.addLast(1, 1);

        assertThatThrownBy(() -> deque.addLast(1, 0)).hasMessageContaining("(1.0, 0.0) cannot follow (1.0, 1.0)");
        assertThatThrownBy(() -> deque.addFirst(2, 0)).hasMessageContaining("(2.0, 0.0)");
        assertThatThrownBy(() -> stack.addLast(0, 5)).hasMessageContaining("cannot follow");
        deque.addFirst(0, 0);
        assertThat(List.of(deque.last(), stack.last())).containsOnly(Optional.of(new Point(1, 1)));
        assertThat(deque.first()).contains(deque.removeFirst());
        assertThat(List.of(deque.removeFirst(), stack.removeLast())).containsOnly(new Point(1, 1));
        assertThatThrownBy(deque::removeLast).isInstanceOf(NoSuchElementException.class);
        assertThatThrownBy(stack::removeLast).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void theCheckedModeRefusesWhatJtsFindsNotSimple() {
        for (int round = 0; round < 300; round++) {
            PathHull hull = PathHull.checkedSimple();
            List<Coordinate> path = new ArrayList<>();
            for (Point point : PlanePoints.SMALL_GRID.sample(random, 20)) {
                boolean front = random.nextBoolean();
                List<Coordinate> longer = new ArrayList<>(path);
                longer.add(front ? 0 : path.size(), new Coordinate(point.x(), point.y()));
                Coordinate[] line = CoordinateArrays.removeRepeatedPoints(longer.toArray(Coordinate[]::new));
                Runnable add =
                        front ? () -> hull.addFirst(point.x(), point.y()) : () -> hull.addLast(point.x(), point.y());
                if (line.length < 2
                        || (!line[0].equals(line[line.length - 1])
                                && new GeometryFactory().createLineString(line).isSimple())) {
                    add.run();
                    path = longer;
                } else {
                    assertThatThrownBy(add::run).as("%s", longer).hasMessageContaining("meets the path");
                }
                assertThat(hull.pointCount()).isEqualTo(path.size());
            }
        }
    }

    /** Grows, slides and drains by turns. Queries come before the listing, which would merge the pieces. */
    private void roam(PathHull hull, List<Point> path, int checksAPhase) {
        int low = path.size() / 2;
        for (int phase = 0; phase < 24; phase++) {
            double growth = phase % 2 == 0 ? 0.9 : random.nextDouble();
            double frontwards = random.nextDouble();
            for (int step = 0; step < path.size() / 3; step++) {
                boolean adds = random.nextDouble() < growth;
                low += change(hull, path, low, adds, random.nextDouble() < (adds ? frontwards : 1 - frontwards));
                if (random.nextInt(path.size() / 3 / checksAPhase) == 0) {
                    check(
                            hull,
                            path.subList(low, low + (int) hull.pointCount()),
                            path.get(random.nextInt(path.size())));
                }
            }
        }
    }

    /** Changes the stretch that starts at an index, if it can, and gives how far its start has moved. */
    private static int change(PathHull hull, List<Point> path, int low, boolean adds, boolean front) {
        int high = low + (int) hull.pointCount();
        if (adds && front && low > 0) {
            hull.addFirst(path.get(low - 1).x(), path.get(low - 1).y());
            return -1;
        }
        if (adds && !front && high < path.size()) {
            hull.addLast(path.get(high).x(), path.get(high).y());
        }
        if (adds || low == high) {
            return 0;
        }
        assertThat(front ? hull.removeFirst() : hull.removeLast()).isEqualTo(path.get(front ? low : high - 1));
        return front ? 1 : 0;
    }

    private static void check(PathHull hull, List<Point> stretch, Point probe) {
        ConvexPolygon expected = ConvexPolygon.of(Space.PLANE, stretch);
        assertThat(hull.locate(probe.x(), probe.y())).isEqualTo(expected.locate(probe.x(), probe.y()));
        assertThat(hull.tangents(probe.x(), probe.y())).isEqualTo(expected.tangents(probe.x(), probe.y()));
        assertThat(hull.distance(probe.x(), probe.y())).isEqualTo(expected.distance(probe.x(), probe.y()));
        assertThat(expected.vertices().stream().limit(20))
                .allMatch(vertex ->
                        hull.neighbours(vertex.x(), vertex.y()).equals(expected.neighbours(vertex.x(), vertex.y())));
        assertThat(hull.toPolygon()).isEqualTo(expected);
    }
}
