package io.hullstream.flink;

import io.hullstream.geometry.Point;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of hull: how each is asked for, and which points it holds by definition. */
enum Memory {
    GROWING(false, false),
    WINDOW(true, false),
    MEMBERS(false, true),
    EXPIRING_MEMBERS(true, true);

    static final long WINDOW_MILLIS = 120;

    private static final Comparator<Ping> LATEST_LAST = Comparator.comparingLong(Ping::time)
            .thenComparing(Ping::leaves)
            .thenComparingDouble(Ping::x)
            .thenComparingDouble(Ping::y);

    private final boolean expires;
    private final boolean moves;

    Memory(boolean expires, boolean moves) {
        this.expires = expires;
        this.moves = moves;
    }

    Hulls<String, Ping> applyTo(Hulls<String, Ping> hulls) {
        Hulls<String, Ping> chosen = moves ? hulls.members(Ping::member, Ping::leaves) : hulls;
        return expires ? chosen.window(Duration.ofMillis(WINDOW_MILLIS)) : chosen;
    }

    List<Point> pointsAt(long time, Stream<Ping> track) {
        Stream<Ping> seen =
                track.filter(ping -> ping.time() <= time && (!expires || ping.time() > time - WINDOW_MILLIS));
        if (moves) {
            seen =
                    seen
                            .collect(Collectors.toMap(Ping::member, ping -> ping, BinaryOperator.maxBy(LATEST_LAST)))
                            .values()
                            .stream()
                            .filter(ping -> !ping.leaves());
        }
        return seen.map(Ping::point).toList();
    }
}
