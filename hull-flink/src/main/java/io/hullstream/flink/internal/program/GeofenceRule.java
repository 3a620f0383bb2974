package io.hullstream.flink.internal.program;

import io.hullstream.flink.data.Transition;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.geometry.Point;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a subject enters, leaves, crosses or dwells in a region.
 *
 * @param dwell how long a subject must stay inside
 */
public record GeofenceRule(Hysteresis hysteresis, Timespan dwell) implements Serializable {
    private static final Hysteresis.Side OUTSIDE = new Hysteresis.Side(false, 0);

    /** A subject after one more position, and the event that the position caused, if any. */
    public record Step(Fences.Subject subject, @Nullable Transition transition) {}

    /** Judges a subject's next position. A subject with no earlier position starts outside. */
    public Step next(Region region, Fences.@Nullable Subject before, long time, Point point) {
        double distance = region.distance(point);
        Hysteresis.Side was = before == null ? OUTSIDE : before.side();
        Hysteresis.Side side = hysteresis.after(was, distance);
        long dwellsAt = Timespan.NEVER;
        if (side.inside()) {
            dwellsAt = before != null && was.inside() ? before.dwellsAt() : dwell.deadline(time);
        }
        boolean dwelt = dwellsAt <= time && distance <= hysteresis.margin();
        var after = new Fences.Subject(time, point.x(), point.y(), distance, side, dwelt ? Timespan.NEVER : dwellsAt);
        if (side.inside() != was.inside()) {
            return new Step(after, side.inside() ? Transition.ENTER : Transition.EXIT);
        } else if (dwelt) {
            return new Step(after, Transition.DWELL);
        }
        return new Step(
                after, !side.inside() && before != null && crosses(region, before, after) ? Transition.CROSS : null);
    }

    /** One end must be beyond the margin, or jitter round a corner would count as a crossing. */
    private boolean crosses(Region region, Fences.Subject from, Fences.Subject to) {
        return Math.min(from.distance(), to.distance()) > 0
                && Math.max(from.distance(), to.distance()) > hysteresis.margin()
                && region.isCrossed(from.position(), to.position());
    }
}
