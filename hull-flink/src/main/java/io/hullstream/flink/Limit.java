package io.hullstream.flink;

import io.hullstream.flink.data.LimitEvent;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.program.Confirmation;
import io.hullstream.flink.internal.program.Limits;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A limit on the size of each key's hull, in the lengths of its space.
 *
 * <pre>{@code
 * hulls.window(Duration.ofMinutes(30)).alarms(Limit.maxDiameter(150).confirm(3));
 * }</pre>
 *
 * <p>Limits are checked after a key's fixes of each time, so a key that is silent has no events. A late fix joins the
 * hull and shows at the next check. A value that equals a limit keeps to it.
 */
public final class Limit {
    private final Limits.Bound bound;

    private Limit(LimitEvent.Kind kind, double value) {
        this(kind, Checks.positive(value, "A limit"), Confirmation.NONE);
    }

    private Limit(LimitEvent.Kind kind, double value, Confirmation confirmation) {
        this.bound = new Limits.Bound(kind, value, confirmation);
    }

    /** Passed when the diameter is greater: an anchor drags, a herd scatters. */
    public static Limit maxDiameter(double length) {
        return new Limit(LimitEvent.Kind.MAX_DIAMETER, length);
    }

    /**
     * Passed when the diameter is smaller, and the key's fixes span a whole window with no gap that long: a collar has
     * stopped moving. It needs a window.
     */
    public static Limit minDiameter(double length) {
        return new Limit(LimitEvent.Kind.MIN_DIAMETER, length);
    }

    /** Passed when the area is greater. */
    public static Limit maxArea(double area) {
        return new Limit(LimitEvent.Kind.MAX_AREA, area);
    }

    /**
     * Raises or clears the alarm only when so many checks in a row agree, 1 by default. One wild fix stays in the hull
     * for the whole window, so choose more checks than a window has, or put a {@link FixFilter} first.
     *
     * @throws IllegalArgumentException unless it is at least 1
     */
    public Limit confirm(int checks) {
        return new Limit(bound.kind(), bound.value(), bound.confirmation().withFixes(checks));
    }

    /**
     * Also requires that this much time lies between the first and the last of those checks.
     *
     * @throws IllegalArgumentException unless the time is a whole number of milliseconds, and not negative
     */
    public Limit confirmFor(Duration time) {
        return new Limit(bound.kind(), bound.value(), bound.confirmation().withTime(time));
    }

    /** Checks limits, and puts them in the order in which one key's events of one time are emitted. */
    static List<Limits.Bound> bounds(Timespan window, List<Limit> limits) {
        Map<LimitEvent.Kind, Limits.Bound> bounds = new EnumMap<>(LimitEvent.Kind.class);
        limits.forEach(limit -> bounds.put(limit.bound.kind(), limit.bound));
        if (limits.isEmpty() || bounds.size() < limits.size()) {
            throw new IllegalArgumentException("A monitor takes one or more limits, each of another kind");
        }
        if (bounds.containsKey(LimitEvent.Kind.MIN_DIAMETER) && window.equals(Timespan.UNBOUNDED)) {
            throw new IllegalStateException("A least diameter needs a window");
        }
        return List.copyOf(bounds.values());
    }
}
