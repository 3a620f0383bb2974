package io.hullstream.flink;

import io.hullstream.geometry.Point;

/** A user's point record. */
public record Ping(String key, long time, double x, double y, String member, boolean leaves) {
    Ping(String key, long time, double x, double y) {
        this(key, time, x, y, null, false);
    }

    Point point() {
        return new Point(x, y);
    }
}
