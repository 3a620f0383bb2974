package io.hullstream.flink.internal.time;

import io.hullstream.flink.internal.state.StoredHull;
import org.apache.flink.streaming.api.TimerService;

/** Which time orders a key's records. */
public enum Clock {
    /** Timestamps and watermarks. */
    EVENT_TIME("event time") {
        @Override
        long now(TimerService timers) {
            return Math.min(timers.currentWatermark(), END);
        }

        @Override
        void set(TimerService timers, long time) {
            timers.registerEventTimeTimer(time);
        }

        @Override
        void cancel(TimerService timers, long time) {
            timers.deleteEventTimeTimer(time);
        }
    },

    /** A record's time is the processing time at which it comes, so none waits and none is late. */
    ARRIVAL("arrival order") {
        @Override
        long now(TimerService timers) {
            return timers.currentProcessingTime();
        }

        @Override
        void set(TimerService timers, long time) {
            timers.registerProcessingTimeTimer(time);
        }

        @Override
        void cancel(TimerService timers, long time) {
            timers.deleteProcessingTimeTimer(time);
        }
    };

    /** The time once the inputs have ended. It is one short of Flink's last watermark, which stands for never. */
    public static final long END = StoredHull.NEVER - 1;

    private final String description;

    Clock(String description) {
        this.description = description;
    }

    /** Names this clock to users. Savepoints hold it, so its wording is fixed. */
    public String description() {
        return description;
    }

    abstract long now(TimerService timers);

    abstract void set(TimerService timers, long time);

    abstract void cancel(TimerService timers, long time);
}
