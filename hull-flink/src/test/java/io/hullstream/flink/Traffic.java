package io.hullstream.flink;

import io.hullstream.flink.data.Encounter;
import io.hullstream.flink.testing.Feed;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Tracks of many keys, and what comparing all of them with each other from scratch gives. */
record Traffic(Space space, List<Ping> pings, long window, boolean members) {
    static final long SECOND = 1000;
    static final long DURATION = 120 * SECOND;
    static final long NO_WINDOW = Long.MAX_VALUE / 2;

    /**
     * Random walks on a lattice, so that hulls often just touch, at sizes from a lattice step to far beyond the largest
     * cell. On the plane they lie around a corner of cells of all sizes. On the Earth they lie around the antimeridian
     * and a pole, and one key goes round the globe.
     */
    static Traffic random(Space space, String name, int seed, long window, boolean members) {
        Random random = new Random(seed);
        List<Ping> pings = new ArrayList<>();
        for (int key = 0; key < 14; key++) {
            int scale = List.of(1, 1, 1, 1, 32, 32, 16_384).get(key % 7);
            int x = random.nextInt(-6, 7);
            int y = random.nextInt(-6, 7);
            for (long time = 0; time < DURATION; time += SECOND * random.nextInt(random.nextInt(12) == 0 ? 40 : 7)) {
                x += random.nextInt(-3, 4) - x / 6;
                y += random.nextInt(-3, 4) - y / 6;
                Point at = space == Space.PLANE
                        ? new Point(512.0 * x * scale, 512.0 * y * scale)
                        : onEarth(key, x * scale, y * scale);
                pings.add(new Ping(name + "-" + key, time, at.x(), at.y(), "m" + random.nextInt(4), false));
            }
        }
        pings.sort(Comparator.comparingLong(Ping::time)
                .thenComparingDouble(Ping::x)
                .thenComparingDouble(Ping::y));
        return new Traffic(space, pings, window, members);
    }

    private static Point onEarth(int key, int x, int y) {
        double east = x / 256.0;
        double north = y / 256.0;
        return key % 2 == 0
                ? Space.EARTH.point(Math.IEEEremainder(180 + east, 360), Math.max(-90, Math.min(90, north)))
                : Space.EARTH.point(
                        Math.toDegrees(Math.atan2(north, east)), Math.max(-90, 90 - Math.hypot(east, north)));
    }

    Hulls<String, Ping> hulls(DataStream<Ping> stream) {
        Hulls<String, Ping> hulls = Hulls.in(space, stream.keyBy(Ping::key), Ping::x, Ping::y);
        hulls = members ? hulls.members(Ping::member) : hulls;
        return window == NO_WINDOW ? hulls : hulls.window(Duration.ofMillis(window));
    }

    /** The records of a span of time, up to ten seconds out of order, with watermarks that make none of them late. */
    Feed<Ping> feed(long from, long until) {
        Random random = new Random(from);
        Feed<Ping> feed = new Feed<>();
        for (long start = from; start < until; start += 10 * SECOND) {
            long first = start;
            List<Ping> part = new ArrayList<>(pings);
            part.removeIf(ping -> ping.time() < first || ping.time() >= first + 10 * SECOND);
            Collections.shuffle(part, random);
            part.forEach(ping -> feed.record(ping, ping.time()));
            feed.watermark(start + 3 * SECOND);
        }
        return feed;
    }

    List<Encounter<String>> encounters(double within) {
        Map<String, NavigableMap<Long, ConvexPolygon>> histories = histories();
        List<Encounter<String>> events = new ArrayList<>();
        Map<String, ConvexPolygon> ranges = new HashMap<>();
        pings.stream()
                .collect(Collectors.groupingBy(Ping::key, Collectors.mapping(Ping::point, Collectors.toList())))
                .forEach((key, points) -> ranges.put(key, ConvexPolygon.of(space, points)));
        histories.forEach((key, ours) -> histories.forEach((other, theirs) -> {
            // Two keys whose whole tracks lie far apart cannot meet.
            if (key.compareTo(other) >= 0 || ranges.get(key).distance(ranges.get(other)) > 2 * within + 1) {
                return;
            }
            TreeSet<Long> times = new TreeSet<>(ours.keySet());
            times.addAll(theirs.keySet());
            Long since = null;
            for (long time : times) {
                boolean near = ours.floorEntry(time)
                                .getValue()
                                .distance(theirs.floorEntry(time).getValue())
                        <= within;
                if (near != (since != null)) {
                    events.add(new Encounter<>(
                            key, other, time, near ? Encounter.Kind.START : Encounter.Kind.END, near ? time : since));
                    since = near ? time : null;
                }
            }
        }));
        return events;
    }

    /** Each key's hull from each time at which it may change. */
    Map<String, NavigableMap<Long, ConvexPolygon>> histories() {
        Map<String, NavigableMap<Long, ConvexPolygon>> histories = new TreeMap<>();
        pings.stream().collect(Collectors.groupingBy(Ping::key)).forEach((key, track) -> {
            NavigableMap<Long, ConvexPolygon> history =
                    new TreeMap<>(Map.of(Long.MIN_VALUE, ConvexPolygon.empty(space)));
            for (Ping ping : track) {
                history.put(ping.time(), hullAt(track, ping.time()));
                if (window != NO_WINDOW) {
                    history.put(ping.time() + window, hullAt(track, ping.time() + window));
                }
            }
            histories.put(key, history);
        });
        return histories;
    }

    private ConvexPolygon hullAt(List<Ping> track, long time) {
        Map<Object, Point> points = new HashMap<>();
        for (Ping ping : track) {
            if (time - window < ping.time() && ping.time() <= time) {
                points.put(members ? ping.member() : ping, ping.point());
            }
        }
        return ConvexPolygon.of(space, points.values());
    }
}
