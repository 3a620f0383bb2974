package io.hullstream.flink;

import io.hullstream.flink.data.LimitEvent;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.program.Limits;
import io.hullstream.flink.internal.state.HullKind;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A limit on the size of each key's hull, in the lengths of its space.
 *
 * <pre>{@code
 * hulls.window(Duration.ofMinutes(30)).monitor(Limit.maxDiameter(150));
 * }</pre>
 *
 * <p>Limits are checked after a key's fixes of each time, so a key that is silent has no events. A late fix joins the
 * hull and shows at the next check. A value that equals a limit keeps to it.
 */
public final class Limit {
    private final LimitEvent.Kind kind;
    private final double value;

    private Limit(LimitEvent.Kind kind, double value) {
        this.kind = kind;
        this.value = Checks.positive(value, "A limit");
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

    static <K> Limits<K> program(HullKind kind, Timespan window, List<Limit> limits) {
        Map<LimitEvent.Kind, Double> values = new EnumMap<>(LimitEvent.Kind.class);
        limits.forEach(limit -> values.put(limit.kind, limit.value));
        if (limits.isEmpty() || values.size() < limits.size()) {
            throw new IllegalArgumentException("A monitor takes one or more limits, each of another kind");
        }
        if (values.containsKey(LimitEvent.Kind.MIN_DIAMETER) && window.equals(Timespan.UNBOUNDED)) {
            throw new IllegalStateException("A least diameter needs a window");
        }
        return new Limits<>(kind, window, values);
    }
}
