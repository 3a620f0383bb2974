package io.hullstream.flink.internal.state;

import java.io.Serializable;

/** A length of time, such as that for which a point counts. */
public record Window(long millis) implements Serializable {
    /** Points count for good. */
    public static final Window UNBOUNDED = new Window(StoredHull.NEVER);

    /** The first time at which a point no longer counts. */
    public long deadline(long time) {
        return equals(UNBOUNDED) || time > StoredHull.NEVER - millis ? StoredHull.NEVER : time + millis;
    }

    /** Savepoints hold this, so its wording is fixed. */
    String description() {
        return equals(UNBOUNDED) ? "no window" : "a window of " + millis + " ms";
    }
}
