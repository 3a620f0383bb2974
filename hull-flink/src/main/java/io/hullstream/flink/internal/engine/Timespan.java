package io.hullstream.flink.internal.engine;

import java.io.Serializable;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;

/** A length of time, such as that for which a point counts. */
public record Timespan(long millis) implements Serializable {
    /** A time that never comes. It is also Flink's last watermark. */
    public static final long NEVER = Long.MAX_VALUE;

    /** The time once the inputs have ended. */
    public static final long END = NEVER - 1;

    /** Points count for good. */
    public static final Timespan UNBOUNDED = new Timespan(NEVER);

    /** A length that a user gave for some role, checked. */
    public static Timespan of(Duration length, String role) {
        if (length.equals(ChronoUnit.FOREVER.getDuration())) {
            return UNBOUNDED;
        }
        if (length.isNegative() || length.isZero() || !length.equals(length.truncatedTo(ChronoUnit.MILLIS))) {
            throw new IllegalArgumentException(
                    role + " must be a whole number of milliseconds and at least one, but is " + length);
        }
        return new Timespan(TimeUnit.MILLISECONDS.convert(length));
    }

    /** The first time at which a point no longer counts. */
    public long deadline(long time) {
        return millis == NEVER || time > NEVER - millis ? NEVER : time + millis;
    }

    /** Savepoints hold this, so its wording is fixed. */
    public String description() {
        return equals(UNBOUNDED) ? "no window" : "a window of " + millis + " ms";
    }
}
