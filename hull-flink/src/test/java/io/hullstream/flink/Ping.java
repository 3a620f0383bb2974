package io.hullstream.flink;

import io.hullstream.geometry.Point;

/** A user's point record. */
public record Ping(String key, long time, double x, double y) {
    Point point() {
        return new Point(x, y);
    }
}
