package io.hullstream.flink;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.internal.engine.Input;
import io.hullstream.flink.internal.engine.RecordReader;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.event.HullEvent.FenceInput;
import io.hullstream.flink.internal.event.HullEvent.PositionRecord;
import io.hullstream.flink.internal.program.Fences;
import io.hullstream.flink.internal.program.GeofenceRule;
import io.hullstream.flink.internal.program.Hysteresis;
import io.hullstream.flink.internal.state.HullKind;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.api.java.typeutils.TypeExtractor;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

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
 * @param <Q> your position record
 * @param <S> the subject, a type that could be a key
 */
public final class Geofence<Q, S> {
    private final KeySelector<Q, S> subject;
    private final Coordinate<Q> x;
    private final Coordinate<Q> y;

    // Set only on a fresh copy, before it is returned.
    private Hysteresis hysteresis = Hysteresis.NONE;
    private Timespan dwell = Timespan.UNBOUNDED;
    private Timespan idle = new Timespan(Duration.ofDays(1).toMillis());
    private @Nullable OutputTag<Q> lateTag;
    private @Nullable OutputTag<Rejected<Q>> rejectedTag;

    private Geofence(KeySelector<Q, S> subject, Coordinate<Q> x, Coordinate<Q> y) {
        this.subject = subject;
        this.x = x;
        this.y = y;
    }

    /** Says whose position a record is, and where. */
    public static <Q, S> Geofence<Q, S> of(KeySelector<Q, S> subject, Coordinate<Q> x, Coordinate<Q> y) {
        return new Geofence<>(requireNonNull(subject, "subject"), requireNonNull(x, "x"), requireNonNull(y, "y"));
    }

    /** As {@link Enclosure#margin}. A path crosses only if at least one of its ends is beyond the margin. */
    public Geofence<Q, S> margin(double length) {
        return with(copy -> copy.hysteresis = new Hysteresis(length, hysteresis.confirmations()));
    }

    /** As {@link Enclosure#confirm}. */
    public Geofence<Q, S> confirm(int positions) {
        return with(copy -> copy.hysteresis = new Hysteresis(hysteresis.margin(), positions));
    }

    /**
     * Reports a dwell once a stay, at the first position that is this long after the entry and not beyond the margin.
     */
    public Geofence<Q, S> dwell(Duration time) {
        return with(copy -> copy.dwell = Timespan.of(time, "A dwell time"));
    }

    /**
     * Forgets a subject that has been silent this long, one day by default. If it was inside, that is reported, also
     * when a bounded input ends. {@code ChronoUnit.FOREVER.getDuration()} means never.
     */
    public Geofence<Q, S> idle(Duration time) {
        return with(copy -> copy.idle = Timespan.of(time, "An idle time"));
    }

    /** Also sends late positions to a side output of the result. */
    public Geofence<Q, S> sideOutputLateData(OutputTag<Q> tag) {
        return with(copy -> copy.lateTag = requireNonNull(tag));
    }

    /** Sends rejected positions to a side output of the result, with the reason. */
    public Geofence<Q, S> sideOutputRejectedData(OutputTag<Rejected<Q>> tag) {
        return with(copy -> copy.rejectedTag = requireNonNull(tag));
    }

    /** A subject is forgotten no later than its fence could be, so that the end of its stay is reported. */
    <K> Fences<K, Q, S> program(HullKind kind, DataStream<Q> positions, Timespan expiry) {
        TypeInformation<S> type =
                Checks.withEquals(TypeExtractor.getKeySelectorTypes(subject, positions.getType()), "subject");
        return new Fences<>(
                kind,
                positions.getType(),
                type,
                Checks.names(positions, subject, "subject"),
                new GeofenceRule(hysteresis, dwell),
                new Timespan(Math.min(idle.millis(), expiry.millis())));
    }

    <O> Input<Q, FenceInput, O> input(Space space, DataStream<Q> positions) {
        RecordReader<Q, S> names = Checks.names(positions, subject, "subject");
        RecordReader<Q, Point> points = Checks.positions(positions, space, x, y);
        Input.Reader<Q, FenceInput> reader = (record, time) -> {
            names.read(record);
            Point point = points.read(record);
            return new PositionRecord<>(time, point.x(), point.y(), record);
        };
        return new Input<>(
                "Queries", reader, null, Checks.cleanTag(positions, lateTag), Checks.cleanTag(positions, rejectedTag));
    }

    private Geofence<Q, S> with(Consumer<Geofence<Q, S>> change) {
        Geofence<Q, S> copy = new Geofence<>(subject, x, y);
        copy.hysteresis = hysteresis;
        copy.dwell = dwell;
        copy.idle = idle;
        copy.lateTag = lateTag;
        copy.rejectedTag = rejectedTag;
        change.accept(copy);
        return copy;
    }
}
