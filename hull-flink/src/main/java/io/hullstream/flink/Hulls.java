package io.hullstream.flink;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.Alarm;
import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.EnclosureEvent;
import io.hullstream.flink.data.FenceEvent;
import io.hullstream.flink.data.GeofenceEvent;
import io.hullstream.flink.data.HullChange;
import io.hullstream.flink.data.LimitEvent;
import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.internal.engine.Input;
import io.hullstream.flink.internal.engine.RecordReader;
import io.hullstream.flink.internal.engine.TimelineOptions;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.event.HullEvent.MemberUpdate;
import io.hullstream.flink.internal.event.HullEvent.NewPoint;
import io.hullstream.flink.internal.event.HullEvent.Update;
import io.hullstream.flink.internal.state.Growing;
import io.hullstream.flink.internal.state.HullKind;
import io.hullstream.flink.internal.state.Members;
import io.hullstream.flink.internal.state.Series;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.FilterFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.api.java.typeutils.TypeExtractor;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Where a job starts: a keyed stream of your own records, and how to read a position from one.
 *
 * <pre>{@code
 * Hulls<String, Ping> hulls = Hulls.onEarth(pings.keyBy(Ping::vessel), Ping::lon, Ping::lat);
 * hulls.contains(checks.keyBy(Check::vessel), Check::lon, Check::lat).uid("verdicts").print();
 * }</pre>
 *
 * <p>This is a {@link HullStream} that still knows the type of its point records, for the settings and results that
 * need it.
 *
 * @param <K> the key
 * @param <P> your point record
 */
public final class Hulls<K, P> implements HullStream<K> {

    private final KeyedStream<P, K> points;
    private final Space space;
    private final RecordReader<P, Point> positions;

    // Set only on a fresh copy, before it is returned.
    private TimelineOptions options = TimelineOptions.DEFAULT;
    private Timespan window = Timespan.UNBOUNDED;
    private Timespan interval = Timespan.UNBOUNDED;
    private Map<K, ConvexPolygon> seeds = Map.of();
    private @Nullable OutputTag<HullChange<K>> enclosureTag;
    private boolean readings;
    private @Nullable Membership<P, ?> membership;
    private @Nullable OutputTag<P> lateTag;
    private @Nullable OutputTag<Rejected<P>> rejectedTag;

    private record Membership<P, M>(TypeInformation<M> type, RecordReader<P, M> member, FilterFunction<P> leaves)
            implements Serializable {}

    private Hulls(KeyedStream<P, K> points, Space space, RecordReader<P, Point> positions) {
        this.points = points;
        this.space = space;
        this.positions = positions;
    }

    /** Hulls on the {@link Space#EARTH Earth}, from degrees. */
    public static <K, P> Hulls<K, P> onEarth(
            KeyedStream<P, K> points, Coordinate<P> longitude, Coordinate<P> latitude) {
        return in(Space.EARTH, points, longitude, latitude);
    }

    /** Hulls on the {@link Space#PLANE plane}. */
    public static <K, P> Hulls<K, P> onPlane(KeyedStream<P, K> points, Coordinate<P> x, Coordinate<P> y) {
        return in(Space.PLANE, points, x, y);
    }

    /** Hulls in a space that is chosen at run time. */
    public static <K, P> Hulls<K, P> in(Space space, KeyedStream<P, K> points, Coordinate<P> x, Coordinate<P> y) {
        Checks.withEquals(points.getKeyType(), "key");
        return new Hulls<>(points, space, Checks.positions(points, space, x, y));
    }

    /**
     * Hulls of one reading, such as altitude or speed, over a sliding window: the points (event time in milliseconds,
     * value) on the plane. The extreme in the direction (0, 1) is the peak, and in the direction (-r, 1) the reading
     * that lies furthest above a trend of r a millisecond.
     *
     * <p>The readings lie in a {@link io.hullstream.path.PathHull#monotone() monotone path}, where each comes and goes
     * in worst-case constant time. The operator adds O(log n) where it must tell whether the hull changed, and now and
     * then lists the vertices for a metric. A late reading takes time linear in those after it.
     *
     * <p>State holds all of the window's readings, and a key that is not in the cache reads them all. So make
     * {@link #cacheSize} hold the busy keys, at 300 bytes a reading. In arrival order, the time is processing time.
     *
     * @throws IllegalArgumentException as {@link #window} does, or if the window is for ever
     */
    public static <K, P> Hulls<K, P> ofReadings(KeyedStream<P, K> readings, Coordinate<P> value, Duration window) {
        Coordinate<P> cleaned = Checks.clean(readings, value);
        // The series puts each reading's time in place of the 0.
        return Hulls.<K, P>onPlane(readings, record -> 0, record -> Checks.finite(cleaned.of(record), "A reading"))
                .with(copy -> copy.readings = true)
                .window(window);
    }

    /** Also sends late points to a side output of the result. They join the hull all the same. */
    public Hulls<K, P> sideOutputLateData(OutputTag<P> tag) {
        return with(copy -> copy.lateTag = requireNonNull(tag));
    }

    /** Sends rejected points to a side output of the result, with the reason. Without one they are only counted. */
    public Hulls<K, P> sideOutputRejectedData(OutputTag<Rejected<P>> tag) {
        return with(copy -> copy.rejectedTag = requireNonNull(tag));
    }

    /**
     * Makes each hull that of its members' latest positions: a herd, a convoy. Of a member's positions at one time the
     * greatest (x, y) counts. A record with no member is rejected. {@link #ofReadings Readings} have none, and throw an
     * {@link IllegalStateException}.
     *
     * @param <M> a type that could be a key: it has {@code equals} and {@code hashCode}
     */
    public <M> Hulls<K, P> members(KeySelector<P, M> member) {
        return members(member, record -> false);
    }

    /**
     * As {@link #members(KeySelector)}, where some records say that their member leaves. Their coordinates are not
     * read. A removal beats a position of the same time, and a later position brings the member back.
     *
     * <p>The time of a removal stays in state, so that a late position cannot undo it. With a {@link #window} it
     * expires.
     */
    public <M> Hulls<K, P> members(KeySelector<P, M> member, FilterFunction<P> leaves) {
        if (readings) {
            throw new IllegalStateException("Readings have no members");
        }
        TypeInformation<M> type =
                Checks.withEquals(TypeExtractor.getKeySelectorTypes(member, points.getType()), "member");
        return with(copy -> copy.membership =
                new Membership<>(type, Checks.names(points, member, "member"), Checks.clean(points, leaves)));
    }

    /**
     * Starts keys from stored hulls, of any age. A seed is taken up at its key's first record, and again after the key
     * has expired. For an enclosure, the seed is the enclosure, and the key learns nothing. A key that already has a
     * hull in state keeps it.
     *
     * <p>The map travels with the job, so its keys must be {@link Serializable}. A hull with a window or members cannot
     * be seeded, and building such a job throws an {@link IllegalStateException}.
     *
     * @throws IllegalArgumentException if a hull belongs to the other space
     */
    public Hulls<K, P> seed(Map<K, ? extends Hull> hulls) {
        Map<K, ConvexPolygon> polygons = new HashMap<>();
        hulls.forEach((key, hull) -> polygons.put(key, Checks.hullIn(space, hull)));
        return with(copy -> copy.seeds = polygons);
    }

    /** Sends each key's enclosure to a side output of a monitor: once it is learned or given, and whenever it grows. */
    public Hulls<K, P> sideOutputEnclosures(OutputTag<HullChange<K>> tag) {
        return with(copy -> copy.enclosureTag = requireNonNull(tag));
    }

    /**
     * Makes {@link #changes} and {@link #sideOutputEnclosures} emit every key's current hull again, each time that
     * event time passes a multiple of an interval. So a dashboard that starts late gets all hulls. Each is stamped with
     * the watermark of that moment, and if the watermark jumps over several multiples, it is emitted once.
     *
     * @throws IllegalArgumentException unless the interval is a whole number of milliseconds, and at least one
     */
    public Hulls<K, P> repeatEvery(Duration length) {
        return with(copy -> copy.interval = Timespan.of(length, "An interval"));
    }

    @Override
    public Hulls<K, P> window(Duration length) {
        Timespan checked = Timespan.of(length, "A window");
        if (readings && checked.equals(Timespan.UNBOUNDED)) {
            throw new IllegalArgumentException("Readings are all kept, and so need a window that ends");
        }
        return with(copy -> copy.window = checked);
    }

    @Override
    public Hulls<K, P> inArrivalOrder() {
        return with(copy -> copy.options = options.inArrivalOrder());
    }

    @Override
    public Hulls<K, P> maxWait(Duration wait) {
        return with(copy -> copy.options = options.maxWait(wait));
    }

    @Override
    public Hulls<K, P> maxBacklog(long records) {
        return with(copy -> copy.options = options.maxBacklog(records));
    }

    @Override
    public Hulls<K, P> expireAfter(Duration silence) {
        return with(copy -> copy.options = options.expireAfter(silence));
    }

    @Override
    public Hulls<K, P> cacheSize(MemorySize size) {
        return with(copy -> copy.options = options.cacheSize(size));
    }

    @Override
    public <Q> SingleOutputStreamOperator<Answer<Q, Result.Containment>> contains(
            KeyedStream<Q, K> queries, Coordinate<Q> x, Coordinate<Q> y) {
        Coordinate<Q> first = Checks.clean(queries, x);
        Coordinate<Q> second = Checks.clean(queries, y);
        return query(queries, record -> Query.contains(first.of(record), second.of(record)));
    }

    @Override
    public <Q, R extends Result> SingleOutputStreamOperator<Answer<Q, R>> query(
            KeyedStream<Q, K> queries, QuerySelector<Q, R> selector) {
        return pointStream().answers(queries, selector, null);
    }

    @Override
    public <Q, R extends Result> SingleOutputStreamOperator<Answer<Q, R>> query(
            KeyedStream<Q, K> queries, QuerySelector<Q, R> selector, OutputTag<Rejected<Q>> rejected) {
        return pointStream().answers(queries, selector, requireNonNull(rejected));
    }

    @Override
    public SingleOutputStreamOperator<HullChange<K>> changes() {
        return pointStream().changes();
    }

    /**
     * Holds each record against the hull of its key's strictly earlier records, and so tells whether it is new ground.
     * With a window of length w, a record at time t sees the records in (t - w, t). A key's first record sees the empty
     * hull. A late record sees the hull as it stands, and a bad one gets an invalid answer.
     *
     * @throws IllegalStateException if the hulls are of readings
     */
    public SingleOutputStreamOperator<Answer<P, Result.Containment>> score() {
        return positionStream("scores").scores();
    }

    @Override
    public SingleOutputStreamOperator<EnclosureEvent<K>> monitor(Enclosure enclosure) {
        return new EnclosureMonitor<>(pointStream(), enclosure, enclosureTag).events();
    }

    /**
     * Learns each key's area, and reports when the key leaves it and comes back. Each event has the record that
     * confirmed it. This can take over the state of {@link #monitor(Enclosure)} under the same uid.
     *
     * @throws IllegalStateException if there is a window or there are members
     * @throws IllegalArgumentException if the rules have a setting that enclosures lack
     */
    public SingleOutputStreamOperator<GeofenceEvent<K, P>> monitor(
            Enclosure enclosure, FenceRules<? super K, ? super P> rules) {
        return new EnclosureMonitor<>(pointStream(), enclosure, enclosureTag).events(rules);
    }

    /** As {@link #monitor(Enclosure, FenceRules)}, with commands that reset or replace keys' enclosures. */
    public SingleOutputStreamOperator<GeofenceEvent<K, P>> monitor(
            Enclosure enclosure, FenceRules<? super K, ? super P> rules, EnclosureCommands<K, ?> commands) {
        return new EnclosureMonitor<>(pointStream(), enclosure, enclosureTag).events(rules, commands);
    }

    @Override
    public SingleOutputStreamOperator<LimitEvent<K>> monitor(Limit... limits) {
        return positionStream("limits").limitEvents(window, List.of(limits));
    }

    /** As {@link #monitor(Limit...)}, with the record that confirmed each alarm. */
    public SingleOutputStreamOperator<Alarm<K, P>> alarms(Limit... limits) {
        return positionStream("limits").alarms(window, List.of(limits));
    }

    /**
     * Raises an alarm when a key has had no good record for a time, and clears it at the key's next record. With ten
     * minutes, a key whose last fix is at 10:00 is silent at 10:10. When a bounded input ends, every key falls silent.
     *
     * <p>Event time stands still when the whole feed stops. To be told by the wall clock, use {@link #inArrivalOrder}.
     * A silent key keeps its last time in state until {@link #expireAfter}, which must be at least as long as the
     * silence.
     */
    public SingleOutputStreamOperator<Alarm<K, P>> silences(Duration silence) {
        Timespan length = Timespan.of(silence, "A silence");
        if (options.expiry().millis() < length.millis()) {
            throw new IllegalStateException("Keys would expire before their silence is reported");
        }
        return pointStream().silences(length);
    }

    @Override
    public <Q, S> SingleOutputStreamOperator<FenceEvent<K, S>> geofence(
            KeyedStream<Q, K> positions, Geofence<Q, S> rules) {
        return rules.run(pointStream(), positions);
    }

    /**
     * Reports subjects that enter, leave, cross or dwell in a key's hull, with the record that confirmed each event.
     *
     * @param positions keyed by the fence that each is to be held against
     * @param subject says whose position a record is
     */
    public <Q, S> SingleOutputStreamOperator<GeofenceEvent<K, Q>> geofence(
            KeyedStream<Q, K> positions,
            KeySelector<Q, S> subject,
            Coordinate<Q> x,
            Coordinate<Q> y,
            FenceRules<? super K, ? super Q> rules) {
        return pointStream().geofence(new PositionStream<>(positions, x, y, rules), subject, true);
    }

    PointStream<K, P> positionStream(String results) {
        if (readings) {
            throw new IllegalStateException("Readings have no " + results + ", since their hull mixes time with value");
        }
        return pointStream();
    }

    private PointStream<K, P> pointStream() {
        RecordReader<P, Point> reader = positions;
        Membership<P, ?> group = membership;
        if (group == null) {
            return pointStream(readings ? new Series(window) : HullKind.ofPoints(space, window), (record, time) -> {
                Point point = reader.read(record);
                return new NewPoint(time, point.x(), point.y());
            });
        }
        return pointStream(new Members<>(space, group.type(), window, !options.inEventTime()), (record, time) -> {
            boolean leaves = group.leaves().filter(record);
            Object member = group.member().read(record);
            Point point = leaves ? new Point(Double.NaN, Double.NaN) : reader.read(record);
            return new MemberUpdate(time, member, point.x(), point.y());
        });
    }

    private PointStream<K, P> pointStream(HullKind kind, Input.Reader<P, Update> updates) {
        if (!seeds.isEmpty() && !(kind instanceof Growing)) {
            throw new IllegalStateException("Only a hull with no window or members can be seeded");
        }
        HullKind seeded = seeds.isEmpty() ? kind : new Growing(space, Checks.clean(points, seeds));
        return new PointStream<>(points, seeded, updates, lateTag, rejectedTag, options, interval);
    }

    private Hulls<K, P> with(Consumer<Hulls<K, P>> change) {
        Hulls<K, P> copy = new Hulls<>(points, space, positions);
        copy.options = options;
        copy.window = window;
        copy.interval = interval;
        copy.seeds = seeds;
        copy.enclosureTag = enclosureTag;
        copy.readings = readings;
        copy.membership = membership;
        copy.lateTag = lateTag;
        copy.rejectedTag = rejectedTag;
        change.accept(copy);
        return copy;
    }
}
