package io.hullstream.flink;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.HullChange;
import io.hullstream.flink.data.HullTypes;
import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.internal.join.ChangeFunction;
import io.hullstream.flink.internal.join.JoinFunction;
import io.hullstream.flink.internal.join.Key;
import io.hullstream.flink.internal.join.Operators;
import io.hullstream.flink.internal.join.Plan;
import io.hullstream.flink.internal.join.RecordReader;
import io.hullstream.flink.internal.state.Growing;
import io.hullstream.flink.internal.state.HullKind;
import io.hullstream.flink.internal.state.Members;
import io.hullstream.flink.internal.state.Sliding;
import io.hullstream.flink.internal.state.Update;
import io.hullstream.flink.internal.state.Window;
import io.hullstream.flink.internal.time.Clock;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.functions.FilterFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.api.java.typeutils.TypeExtractor;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.streaming.api.datastream.DataStream;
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
    private static final long DEFAULT_CACHE_BYTES = MemorySize.ofMebiBytes(128).getBytes();

    private final KeyedStream<P, K> points;
    private final Space space;
    private final RecordReader<P, Point> positions;

    // Set only on a fresh copy, before it is returned.
    private Clock clock = Clock.EVENT_TIME;
    private long cacheBytes = DEFAULT_CACHE_BYTES;
    private Window window = Window.UNBOUNDED;
    private @Nullable Membership<P, ?> membership;
    private @Nullable OutputTag<P> lateTag;
    private @Nullable OutputTag<Rejected<P>> rejectedTag;

    private record Membership<P, M>(TypeInformation<M> type, KeySelector<P, M> member, FilterFunction<P> leaves) {}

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
        requireNonNull(space, "space");
        requireEquals(points.getKeyType(), "key");
        Coordinate<P> first = clean(points, x);
        Coordinate<P> second = clean(points, y);
        return new Hulls<>(points, space, record -> space.point(first.of(record), second.of(record)));
    }

    /** Also sends late points to a side output of the result. They join the hull all the same. */
    public Hulls<K, P> sideOutputLateData(OutputTag<P> tag) {
        return with(copy -> copy.lateTag = clean(points, tag));
    }

    /** Sends rejected points to a side output of the result, with the reason. Without one they are only counted. */
    public Hulls<K, P> sideOutputRejectedData(OutputTag<Rejected<P>> tag) {
        return with(copy -> copy.rejectedTag = clean(points, tag));
    }

    /**
     * Makes each hull that of its members' latest positions: a herd, a convoy. Of a member's positions at one time the
     * greatest (x, y) counts. A record with no member is rejected.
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
        TypeInformation<M> type = TypeExtractor.getKeySelectorTypes(member, points.getType());
        requireEquals(type, "member");
        return with(copy -> copy.membership = new Membership<>(type, clean(points, member), clean(points, leaves)));
    }

    @Override
    public Hulls<K, P> window(Duration length) {
        if (length.isNegative() || length.isZero() || !length.equals(length.truncatedTo(ChronoUnit.MILLIS))) {
            throw new IllegalArgumentException(
                    "A window must be a whole number of milliseconds and at least one, but is " + length);
        }
        return with(copy -> copy.window = new Window(TimeUnit.MILLISECONDS.convert(length)));
    }

    @Override
    public Hulls<K, P> inArrivalOrder() {
        return with(copy -> copy.clock = Clock.ARRIVAL);
    }

    @Override
    public Hulls<K, P> cacheSize(MemorySize size) {
        return with(copy -> copy.cacheBytes = size.getBytes());
    }

    @Override
    public <Q> SingleOutputStreamOperator<Answer<Q, Result.Containment>> contains(
            KeyedStream<Q, K> queries, Coordinate<Q> x, Coordinate<Q> y) {
        Coordinate<Q> first = clean(queries, x);
        Coordinate<Q> second = clean(queries, y);
        return query(queries, record -> Query.contains(first.of(record), second.of(record)));
    }

    @Override
    public <Q, R extends Result> SingleOutputStreamOperator<Answer<Q, R>> query(
            KeyedStream<Q, K> queries, QuerySelector<Q, R> selector) {
        return join(queries, selector, null);
    }

    @Override
    public <Q, R extends Result> SingleOutputStreamOperator<Answer<Q, R>> query(
            KeyedStream<Q, K> queries, QuerySelector<Q, R> selector, OutputTag<Rejected<Q>> rejected) {
        return join(queries, selector, clean(queries, rejected));
    }

    @Override
    public SingleOutputStreamOperator<HullChange<K>> changes() {
        return Key.rekey(points)
                .transform(
                        "Hull changes",
                        HullTypes.change(points.getKeyType()),
                        Operators.of(new ChangeFunction<>(plan())));
    }

    private <Q, R extends Result> SingleOutputStreamOperator<Answer<Q, R>> join(
            KeyedStream<Q, K> queries, QuerySelector<Q, R> selector, @Nullable OutputTag<Rejected<Q>> rejected) {
        RecordReader<Q, Query<? extends R>> reader = clean(queries, selector)::queryOf;
        TypeInformation<Answer<Q, R>> answers = HullTypes.answer(queries.getType());
        return Key.rekey(points)
                .connect(Key.rekey(queries))
                .transform(
                        "Hull join",
                        answers,
                        Operators.ofTwo(new JoinFunction<>(plan(), queries.getType(), reader, rejected)));
    }

    private Plan<K, P, ?> plan() {
        if (membership != null) {
            return plan(membership);
        }
        RecordReader<P, Point> reader = positions;
        return plan(
                record -> Update.position(null, reader.read(record)),
                window.equals(Window.UNBOUNDED) ? new Growing(space) : new Sliding(space, window));
    }

    private <M> Plan<K, P, M> plan(Membership<P, M> members) {
        RecordReader<P, Point> reader = positions;
        KeySelector<P, M> selector = members.member();
        FilterFunction<P> leaves = members.leaves();
        RecordReader<P, Update<M>> updates = record -> {
            M member = selector.getKey(record);
            if (member == null) {
                throw new IllegalArgumentException("The record has no member");
            }
            return leaves.filter(record) ? Update.removal(member) : Update.position(member, reader.read(record));
        };
        return plan(updates, new Members<>(space, members.type(), window));
    }

    private <M> Plan<K, P, M> plan(RecordReader<P, Update<M>> updates, HullKind<M> kind) {
        if (clock == Clock.ARRIVAL
                && points.getExecutionEnvironment().getConfiguration().get(ExecutionOptions.RUNTIME_MODE)
                        == RuntimeExecutionMode.BATCH) {
            throw new IllegalStateException(
                    "Batch execution keeps no order of arrival. Use event time, or streaming execution.");
        }
        return new Plan<>(points.getKeyType(), updates, kind, clock, cacheBytes, lateTag, rejectedTag);
    }

    private Hulls<K, P> with(Consumer<Hulls<K, P>> change) {
        Hulls<K, P> copy = new Hulls<>(points, space, positions);
        copy.clock = clock;
        copy.cacheBytes = cacheBytes;
        copy.window = window;
        copy.membership = membership;
        copy.lateTag = lateTag;
        copy.rejectedTag = rejectedTag;
        change.accept(copy);
        return copy;
    }

    /** RocksDB compares keys by their bytes, so Flink lets such a type pass, but a cache would never find it again. */
    private static void requireEquals(TypeInformation<?> type, String role) {
        boolean byIdentity = Stream.of(type.getTypeClass().getMethods())
                .anyMatch(method -> method.getName().equals("equals") && method.getDeclaringClass() == Object.class);
        if (byIdentity) {
            throw new IllegalArgumentException("A " + role + " needs equals and hashCode, which "
                    + type.getTypeClass().getTypeName() + " lacks");
        }
    }

    /** Frees a function of an outer object that it does not use, and fails now if it cannot be serialized. */
    private static <F> F clean(DataStream<?> stream, F function) {
        return stream.getExecutionEnvironment().clean(requireNonNull(function));
    }
}
