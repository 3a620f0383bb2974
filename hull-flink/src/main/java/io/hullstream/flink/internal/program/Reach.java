package io.hullstream.flink.internal.program;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.io.Serializable;

/** Which fixes of one track can follow each other, at some greatest speed in lengths a second. */
public record Reach(Space space, double speed) implements Serializable {
    /** Timestamps are often whole seconds, and fixes a moment apart still jitter. */
    private static final double LEAST_SECONDS = 1;

    /**
     * A step that takes longer than this at full speed is a leap: after a long silence, even a wild fix is possible.
     */
    private static final double LEAP_SECONDS = 600;

    /** A receiver with no lock reports a position about this near to (0, 0). */
    private static final double NO_LOCK_DEGREES = 0.01;

    private static final double MILLIS_PER_SECOND = 1000;

    /** A fix. Savepoints name this class, so it stays where it is. */
    public record Fix(long time, double x, double y) {}

    double distance(Fix from, Fix to) {
        return space.distance(new Point(from.x(), from.y()), new Point(to.x(), to.y()));
    }

    double seconds(Fix from, Fix to) {
        return Math.max(LEAST_SECONDS, Math.abs((double) to.time() - from.time()) / MILLIS_PER_SECOND);
    }

    /** Whether a step is possible, and no leap. */
    boolean isShort(Fix from, Fix to) {
        return distance(from, to) <= speed * Math.min(LEAP_SECONDS, seconds(from, to));
    }

    /** Whether a step is possible. No leap to or from (0, 0) is. */
    boolean isPossible(Fix from, Fix to) {
        return (lacksLock(from) || lacksLock(to)) ? isShort(from, to) : distance(from, to) <= speed * seconds(from, to);
    }

    boolean lacksLock(Fix fix) {
        return space == Space.EARTH
                && Double.isFinite(speed)
                && Math.abs(fix.x()) < NO_LOCK_DEGREES
                && Math.abs(fix.y()) < NO_LOCK_DEGREES;
    }
}
