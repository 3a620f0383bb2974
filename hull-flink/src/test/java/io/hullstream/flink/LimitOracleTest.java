package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.LimitEvent;
import io.hullstream.flink.testing.Backend;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Limits are checked from bounds where those decide. The events must be those of measuring the hull every time. */
class LimitOracleTest {
    private static final int FIXES = 500;

    static Stream<Arguments> tracks() {
        return Stream.of(Memory.values())
                .flatMap(memory -> Stream.of(
                        Arguments.of(memory, Space.PLANE, 1.0),
                        Arguments.of(memory, Space.EARTH, 1e-6),
                        Arguments.of(memory, Space.EARTH, 0.01),
                        Arguments.of(memory, Space.EARTH, 2.0),
                        Arguments.of(memory, Space.EARTH, 8.0)));
    }

    @ParameterizedTest
    @MethodSource("tracks")
    void eventsAreThoseOfBruteForce(Memory memory, Space space, double step) throws Exception {
        Random random = new Random(memory.ordinal());
        List<Ping> track = walk(random, space, step);
        List<ConvexPolygon> hulls = track.stream()
                .map(fix -> ConvexPolygon.of(space, memory.pointsAt(fix.time(), track.stream())))
                .toList();

        for (int round = 0; round < 4; round++) {
            // The limit is a size that the hull really has, so that it is met exactly too.
            ConvexPolygon chosen = hulls.get(random.nextInt(20, FIXES));
            check(memory, track, hulls, Limit.maxDiameter(chosen.diameter()), chosen.diameter(), Hull::diameter);
            check(memory, track, hulls, Limit.maxArea(chosen.area()), chosen.area(), Hull::area);
        }
    }

    /**
     * Each new fix lies a hair outside a long edge, where the great circle and the ellipsoid's geodesic are far apart.
     */
    @ParameterizedTest
    @CsvSource({"6, 31", "15, 40", "30, 30", "6, -20"})
    void anAreaThatJumpsAtAFixOnAnEdgePassesItsLimit(double longitude, double latitude) throws Exception {
        Point from = new Point(5, 30);
        Point to = new Point(longitude, latitude);
        double meridian = (from.x() + to.x()) / 2;
        Point middle = ConvexPolygon.of(Space.EARTH, List.of(from, to))
                .lineIntersection(new Point(meridian, 0), new Point(meridian, 10))
                .get(0);
        Point fix = new Point(middle.x(), middle.y() + 1e-8);
        double area = ConvexPolygon.of(Space.EARTH, List.of(from, to, fix)).area();

        try (var rig = new Rig<>(
                Backend.HEAP,
                (pings, asks) -> Hulls.onEarth(pings, Ping::x, Ping::y).monitor(Limit.maxArea(area / 2)))) {
            int time = 0;
            for (Point point : List.of(from, to, fix)) {
                rig.send(new Ping("a", ++time, point.x(), point.y()));
                rig.watermark(time);
            }
            assertThat(rig.output()).map(LimitEvent::value).containsExactly(area);
        }
    }

    private static void check(
            Memory memory,
            List<Ping> track,
            List<ConvexPolygon> hulls,
            Limit limit,
            double most,
            ToDoubleFunction<Hull> size)
            throws Exception {
        List<String> expected = new ArrayList<>();
        for (int time = 0; time < FIXES; time++) {
            double value = size.applyAsDouble(hulls.get(time));
            if ((value > most) != (expected.size() % 2 == 1)) {
                expected.add(time + " " + value);
            }
        }
        Space space = hulls.get(0).space();
        try (var rig = new Rig<>(
                Backend.HEAP,
                (pings, asks) ->
                        memory.applyTo(Hulls.in(space, pings, Ping::x, Ping::y)).monitor(limit))) {
            for (Ping fix : track) {
                rig.send(fix);
                rig.watermark(fix.time());
            }
            assertThat(rig.output())
                    .map(event -> event.time() + " " + event.value())
                    .isEqualTo(expected);
        }
    }

    /** A walk that keeps its heading for a while, so that a window or a herd both spreads and gathers. */
    private static List<Ping> walk(Random random, Space space, double step) {
        List<Ping> track = new ArrayList<>();
        double x = 170;
        double y = 40;
        double heading = 0;
        for (int time = 0; time < FIXES; time++) {
            heading += 0.4 * random.nextGaussian();
            x += step * Math.cos(heading);
            y += step * Math.sin(heading);
            y = space == Space.EARTH ? Math.max(-89, Math.min(89, y)) : y;
            double wrapped = space == Space.EARTH ? Math.IEEEremainder(x, 360) : x;
            track.add(new Ping("a", time, wrapped, y, "member " + random.nextInt(20), time > 20 && time % 17 == 0));
        }
        return track;
    }
}
