package io.hullstream.flink;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.FenceEvent;
import io.hullstream.flink.data.Rejected;
import java.time.Duration;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;

/**
 * How subjects' positions are held against a key's hull, which is the fence. Immutable.
 *
 * <pre>{@code
 * var rules = Geofence.of(Drone::id, Drone::lon, Drone::lat).margin(20).confirm(2).dwell(Duration.ofMinutes(5));
 * hulls.geofence(drones.keyBy(Drone::site), rules);
 * }</pre>
 *
 * <p>A position sees the hull as of its own time. A subject starts outside, and everything is outside an empty hull. A
 * subject's positions of one time count in order of (x, y). A late one is judged only if no newer one has been.
 *
 * <p>These events do not carry your record. For events that do, and for more settings, use {@link FenceRules}.
 *
 * @param <Q> your position record
 * @param <S> the subject, a type that could be a key
 */
public final class Geofence<Q, S> {
    private final KeySelector<Q, S> subject;
    private final Coordinate<Q> x;
    private final Coordinate<Q> y;

    private final FenceRules<Object, Q> rules;

    private Geofence(KeySelector<Q, S> subject, Coordinate<Q> x, Coordinate<Q> y, FenceRules<Object, Q> rules) {
        this.subject = subject;
        this.x = x;
        this.y = y;
        this.rules = rules;
    }

    /** Says whose position a record is, and where. */
    public static <Q, S> Geofence<Q, S> of(KeySelector<Q, S> subject, Coordinate<Q> x, Coordinate<Q> y) {
        return new Geofence<>(
                requireNonNull(subject, "subject"),
                requireNonNull(x, "x"),
                requireNonNull(y, "y"),
                FenceRules.defaults());
    }

    /** As {@link Enclosure#margin}. A path crosses only if at least one of its ends is beyond the margin. */
    public Geofence<Q, S> margin(double length) {
        return with(rules.margin(length));
    }

    /** As {@link Enclosure#confirm}. */
    public Geofence<Q, S> confirm(int positions) {
        return with(rules.confirm(positions));
    }

    /**
     * Reports a dwell once a stay, at the first position that is this long after the entry and not beyond the margin.
     */
    public Geofence<Q, S> dwell(Duration time) {
        return with(rules.dwell(time));
    }

    /**
     * Forgets a subject that has been silent this long, one day by default. If it was inside, that is reported, also
     * when a bounded input ends. {@code ChronoUnit.FOREVER.getDuration()} means never.
     */
    public Geofence<Q, S> idle(Duration time) {
        return with(rules.idle(time));
    }

    /** Also sends late positions to a side output of the result. */
    public Geofence<Q, S> sideOutputLateData(OutputTag<Q> tag) {
        return with(rules.sideOutputLateData(tag));
    }

    /** Sends rejected positions to a side output of the result, with the reason. */
    public Geofence<Q, S> sideOutputRejectedData(OutputTag<Rejected<Q>> tag) {
        return with(rules.sideOutputRejectedData(tag));
    }

    <K> SingleOutputStreamOperator<FenceEvent<K, S>> run(PointStream<K, ?> hulls, KeyedStream<Q, K> positions) {
        return hulls.geofence(new PositionStream<>(positions, x, y, rules), subject, false);
    }

    private Geofence<Q, S> with(FenceRules<Object, Q> changed) {
        return new Geofence<>(subject, x, y, changed);
    }
}
