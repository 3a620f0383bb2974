package io.hullstream.flink;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.EnclosureEvent;
import io.hullstream.flink.data.FenceEvent;
import io.hullstream.flink.data.HullChange;
import io.hullstream.flink.data.HullTypes;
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
import io.hullstream.flink.internal.program.HullChanges;
import io.hullstream.flink.internal.state.HullKind;
import io.hullstream.flink.internal.state.Members;
import io.hullstream.flink.internal.state.Series;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.io.Serializable;
import java.time.Duration;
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
 * HullStream<String> hulls = Hulls.onEarth(pings.keyBy(Ping::vessel), Ping::lon, Ping::lat);
 * hulls.contains(checks.keyBy(Check::vessel), Check::lon, Check::lat).uid("verdicts").print();
 * }</pre>
 *
 * <p>This is a {@link HullStream} that still knows the type of its point records, for the settings that need it.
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
        return pointStream().run(new HullChanges<>(pointStream().kind()), HullTypes.change(points.getKeyType()));
    }

    @Override
    public SingleOutputStreamOperator<EnclosureEvent<K>> monitor(Enclosure enclosure) {
        if (membership != null || !window.equals(Timespan.UNBOUNDED)) {
            throw new IllegalStateException(
                    "An enclosure is learned from all of a key's first fixes, with no window or members");
        }
        return pointStream()
                .run(enclosure.program(space), EventTypes.of(EnclosureEvent.class, Map.of("key", points.getKeyType())));
    }

    @Override
    public SingleOutputStreamOperator<LimitEvent<K>> monitor(Limit... limits) {
        if (readings) {
            throw new IllegalStateException("Readings have no limits, since their hull's size mixes time with value");
        }
        PointStream<K, P> stream = pointStream();
        return stream.run(
                Limit.program(stream.kind(), window, List.of(limits)),
                EventTypes.of(LimitEvent.class, Map.of("key", points.getKeyType())));
    }

    @Override
    public <Q, S> SingleOutputStreamOperator<FenceEvent<K, S>> geofence(
            KeyedStream<Q, K> positions, Geofence<Q, S> rules) {
        return pointStream().geofence(positions, rules);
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
        return new PointStream<>(points, kind, updates, lateTag, rejectedTag, options);
    }

    private Hulls<K, P> with(Consumer<Hulls<K, P>> change) {
        Hulls<K, P> copy = new Hulls<>(points, space, positions);
        copy.options = options;
        copy.window = window;
        copy.readings = readings;
        copy.membership = membership;
        copy.lateTag = lateTag;
        copy.rejectedTag = rejectedTag;
        change.accept(copy);
        return copy;
    }
}
