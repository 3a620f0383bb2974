package io.hullstream.flink.internal.program;

import io.hullstream.flink.data.Transition;
import io.hullstream.flink.internal.engine.Timespan;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where a subject stands with one fence. Savepoints name this class, so it stays where it is.
 *
 * @param run how many fixes in a row have counted towards the other side
 * @param runSince the time of the first of those fixes
 * @param since when the subject entered, if it is inside and that is known
 * @param dwellsAt when its stay becomes a dwell. That is never while it is outside, or once the dwell is reported.
 */
public record Presence(boolean inside, int run, long runSince, long since, long dwellsAt) {
    static final long UNKNOWN = Long.MIN_VALUE;

    /** How every subject of a fence starts. */
    public static final Presence OUTSIDE = new Presence(false, 0, UNKNOWN, UNKNOWN, Timespan.NEVER);

    static Presence insideSince(long time, long dwellsAt) {
        return new Presence(true, 0, UNKNOWN, time, dwellsAt);
    }

    /** The event that leads from this presence to the next, if there is one. */
    public @Nullable Transition transitionTo(Presence next) {
        if (inside != next.inside) {
            return next.inside ? Transition.ENTER : Transition.EXIT;
        }
        return dwellsAt != next.dwellsAt ? Transition.DWELL : null;
    }

    /** How long the subject has been inside by a time. It is null if the subject is outside. */
    public @Nullable Duration stayUntil(long time) {
        return since == UNKNOWN ? null : Duration.ofMillis(time).minusMillis(since);
    }

    Hysteresis.Side side() {
        return new Hysteresis.Side(inside, run);
    }
}
