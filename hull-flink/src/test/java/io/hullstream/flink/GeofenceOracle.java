package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.GeofenceEvent;
import io.hullstream.flink.data.Transition;
import io.hullstream.geometry.Point;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The enter-and-exit rule as the manual states it, for one subject and one fence at a time, with JTS for the geometry.
 *
 * @param idle how long a silent subject is remembered
 */
record GeofenceOracle(double margin, double enterWithin, int confirm, long confirmFor, long dwell, long idle) {
    static final GeometryFactory JTS = new GeometryFactory();

    /** Every position decides. No length equals a distance between points of the tests' grids. */
    static final GeofenceOracle PLAIN = new GeofenceOracle(0, 0, 1, 0, 30, 70);

    static final GeofenceOracle CAUTIOUS = new GeofenceOracle(2.4731, 0.7319, 2, 6, 30, 70);

    /** A fence, as its distance from a position or from the path between two. */
    interface Region {
        double distance(Point... path);
    }

    /** All that lies within a radius of a geometry. */
    record Area(Geometry core, double radius) implements Region {
        static final Area NONE = new Area(JTS.createPoint(), 0);

        static Area hullOf(List<Point> points) {
            return new Area(JTS.createMultiPointFromCoords(coordinates(points)).convexHull(), 0);
        }

        @Override
        public double distance(Point... path) {
            Geometry other = path.length == 1
                    ? JTS.createPoint(coordinates(List.of(path))[0])
                    : JTS.createLineString(coordinates(List.of(path)));
            if (core.isEmpty()) {
                return Double.POSITIVE_INFINITY;
            }
            return core.intersects(other) ? 0 : Math.max(0, core.distance(other) - radius);
        }

        private static org.locationtech.jts.geom.Coordinate[] coordinates(List<Point> points) {
            return points.stream()
                    .map(point -> new org.locationtech.jts.geom.Coordinate(point.x(), point.y()))
                    .toArray(org.locationtech.jts.geom.Coordinate[]::new);
        }
    }

    FenceRules<Object, Object> rules() {
        return FenceRules.defaults()
                .margin(margin)
                .enterWithin(enterWithin)
                .confirm(confirm)
                .confirmFor(Duration.ofMillis(confirmFor));
    }

    FenceRules<Object, Object> rulesWithSubjects() {
        return rules().dwell(Duration.ofMillis(dwell)).idle(Duration.ofMillis(idle));
    }

    static String describe(
            Object fence, Object subject, long time, Transition transition, double distance, Duration stay) {
        return String.format(Locale.ROOT, "%s %s %d %s %.6f %s", fence, subject, time, transition, distance, stay);
    }

    static <R> String describe(GeofenceEvent<?, R> event, Function<R, Object> subject) {
        assertThat(event.late()).isFalse();
        return describe(
                event.fence(),
                subject.apply(event.record()),
                event.time(),
                event.transition(),
                event.distance(),
                event.stay().orElse(null));
    }

    /** Whether a run of fixes on the other side, given by their times, is long enough. */
    boolean confirms(List<Long> run) {
        return run.size() >= confirm && run.get(run.size() - 1) - run.get(0) >= confirmFor;
    }

    boolean counts(boolean inside, double distance) {
        return inside ? distance > margin : distance <= enterWithin;
    }

    /**
     * The events of one track, which is in order of time, at a fence.
     *
     * @param remembers whether the start of a crossing is measured against the fence as of that start, as for hulls
     */
    List<String> events(
            Object fence,
            Object subject,
            List<Ping> track,
            Function<Ping, ? extends Region> fenceFor,
            boolean remembers) {
        List<String> events = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= track.size(); i++) {
            if (i == track.size() || track.get(i).time() - track.get(i - 1).time() >= idle) {
                new Visit(this, fence, subject, events).play(track.subList(start, i), fenceFor, remembers);
                start = i;
            }
        }
        return events;
    }

    /** A part of a track with no long silence. */
    private static final class Visit {
        private final GeofenceOracle rule;
        private final Object fence;
        private final Object subject;
        private final List<String> events;
        private final List<Long> run = new ArrayList<>();
        private Long entered;
        private boolean dwelt;

        Visit(GeofenceOracle rule, Object fence, Object subject, List<String> events) {
            this.rule = rule;
            this.fence = fence;
            this.subject = subject;
            this.events = events;
        }

        void play(List<Ping> track, Function<Ping, ? extends Region> fenceFor, boolean remembers) {
            Ping last = null;
            double lastDistance = 0;
            for (Ping ping : track) {
                Region area = fenceFor.apply(ping);
                double distance = area.distance(ping.point());
                if (!changesSide(ping, distance) && entered == null && last != null && distance > 0) {
                    double now = area.distance(last.point());
                    double before = remembers ? lastDistance : now;
                    if (now > 0
                            && before > 0
                            && Math.max(before, distance) > rule.margin
                            && area.distance(last.point(), ping.point()) == 0) {
                        add(ping.time(), Transition.CROSS, ping, distance);
                    }
                }
                last = ping;
                lastDistance = distance;
            }
            if (entered != null) {
                add(last.time() + rule.idle, Transition.EXPIRE, last, lastDistance);
            }
        }

        private boolean changesSide(Ping ping, double distance) {
            if (!rule.counts(entered != null, distance)) {
                run.clear();
                if (entered != null && !dwelt && ping.time() - entered >= rule.dwell) {
                    dwelt = true;
                    add(ping.time(), Transition.DWELL, ping, distance);
                }
                return false;
            }
            run.add(ping.time());
            if (!rule.confirms(run)) {
                return false;
            }
            add(ping.time(), entered == null ? Transition.ENTER : Transition.EXIT, ping, distance);
            entered = entered == null ? ping.time() : null;
            dwelt = false;
            run.clear();
            return true;
        }

        private void add(long time, Transition transition, Ping ping, double distance) {
            Duration stay = entered == null ? null : Duration.ofMillis(ping.time() - entered);
            events.add(describe(fence, subject, time, transition, distance, stay));
        }
    }

    /** A walk on whole numbers near the origin, with jumps, silences and fixes of one time, in the order of judging. */
    static List<Ping> walk(Random random, String key, int fixes) {
        List<Ping> track = new ArrayList<>();
        long time = random.nextInt(20);
        int x = 0;
        int y = 0;
        for (int i = 0; i < fixes; i++) {
            time += random.nextInt(50) == 0 ? 60 + random.nextInt(20) : random.nextInt(8);
            boolean jumps = random.nextInt(8) == 0;
            x = jumps ? random.nextInt(-20, 21) : x + random.nextInt(-2, 3);
            y = jumps ? random.nextInt(-20, 21) : y + random.nextInt(-2, 3);
            track.add(new Ping(key, time, x, y, "m" + random.nextInt(5), false));
        }
        return track.stream()
                .collect(Collectors.toMap(
                        ping -> List.of(ping.time(), ping.point()), ping -> ping, (first, same) -> first))
                .values()
                .stream()
                .sorted(Comparator.comparingLong(Ping::time)
                        .thenComparingDouble(Ping::x)
                        .thenComparingDouble(Ping::y))
                .toList();
    }
}
