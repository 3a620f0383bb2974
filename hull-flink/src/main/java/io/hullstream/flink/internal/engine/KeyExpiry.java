package io.hullstream.flink.internal.engine;

import java.io.IOException;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.java.tuple.Tuple2;

/**
 * When one key expires. Moving the key's timer for every point would be slow. So the timer is set for the deadline as
 * it stood, and when it fires it is set again for the deadline as it stands then.
 */
final class KeyExpiry {
    private static final long NO_EVENT = Long.MIN_VALUE;

    private final ValueState<Tuple2<Long, Long>> state;
    private final Timespan silence;
    private long lastEvent = NO_EVENT;
    private long nextTimer = Timespan.NEVER;
    private boolean unsaved;

    /** Loads the expiry of Flink's current key. The silence may have been longer when it was saved. */
    KeyExpiry(ValueState<Tuple2<Long, Long>> state, Timespan silence) throws IOException {
        this.state = state;
        this.silence = silence;
        Tuple2<Long, Long> stored = state.value();
        if (stored != null) {
            lastEvent = stored.f0;
            nextTimer = Math.min(stored.f1, deadline());
        }
    }

    /** The first time at which the key is gone, unless another event postpones that. */
    long deadline() {
        return lastEvent == NO_EVENT ? Timespan.NEVER : silence.deadline(lastEvent);
    }

    long nextTimer() {
        return nextTimer;
    }

    /** Notes an event from before the deadline. It may be ahead of the watermark, as no silence can lie before it. */
    void postpone(long time) {
        lastEvent = Math.max(lastEvent, time);
        nextTimer = Math.min(nextTimer, deadline());
        unsaved = true;
    }

    void advanceTo(long time) {
        if (nextTimer <= time) {
            nextTimer = deadline();
            unsaved = true;
        }
    }

    void clear() {
        lastEvent = NO_EVENT;
        nextTimer = Timespan.NEVER;
        unsaved = true;
    }

    void save() throws IOException {
        if (unsaved) {
            state.update(lastEvent == NO_EVENT ? null : Tuple2.of(lastEvent, nextTimer));
            unsaved = false;
        }
    }
}
