package io.hullstream.flink;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.EnclosureEvent;
import io.hullstream.flink.data.FenceEvent;
import io.hullstream.flink.data.HullChange;
import io.hullstream.flink.data.LimitEvent;
import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.data.Result;
import java.time.Duration;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;

/**
 * A hull for each key of a stream of points. {@link Hulls} makes one.
 *
 * <p>This is an immutable description. Each call that gives a stream adds one operator with its own state; give it a
 * {@code uid}.
 *
 * <p>In event time, which is the default, a query at time t sees exactly its key's points up to and including t, and is
 * answered when the watermarks of both inputs have reached t. A late point still joins the hull. A late query sees the
 * hull as it stands, and its answer is {@link Answer#late() marked}. A record with no key, no timestamp or bad
 * coordinates is rejected, and never fails the job.
 *
 * @param <K> the key
 */
public sealed interface HullStream<K> permits Hulls {
    /**
     * Lets points expire: the hull at time t holds exactly the points in (t - length, t]. With {@link Hulls#members
     * members}, one leaves when it has been silent for that long. A late point counts for what is left of its time, and
     * the hull of a key that falls silent leaves no state. In arrival order this is processing time.
     *
     * @throws IllegalArgumentException unless the length is a whole number of milliseconds, and at least one
     */
    HullStream<K> window(Duration length);

    /**
     * Takes records as they come, and answers each query at once from the points that came before it. No timestamps or
     * watermarks are needed, and answers depend on how the inputs happen to interleave.
     */
    HullStream<K> inArrivalOrder();

    /**
     * Bounds how long a quiet input holds results back, by the wall clock. By default it does so for good.
     *
     * <p>When an input's watermark has stood still for this long, time follows the other input, and the records that
     * came a wait ago. When nothing comes at all, time moves to the latest records, so every waiting query is answered.
     * One record alone moves it only for its own key. It never moves past the wall clock. What then comes from before
     * that time is late, so choose a wait that is longer than a source takes to start and a checkpoint takes to align.
     * An input that watermark alignment has paused looks quiet too, so do not combine the two.
     *
     * @throws IllegalArgumentException unless the wait is a whole number of milliseconds, and at least one
     */
    HullStream<K> maxWait(Duration wait);

    /**
     * Bounds how many records of one key wait for the watermark, a million by default. Past that, the key's earliest
     * are taken ahead of it. None is dropped, and an answer that is given so is {@link Answer#late() marked}. Batch
     * execution has no bound.
     *
     * @throws IllegalArgumentException unless there is room for at least one
     */
    HullStream<K> maxBacklog(long records);

    /**
     * Erases all of a key's state once it has had no point for this long, in event time or else in processing time. Its
     * next point starts a new hull. A point inside the hull keeps a key alive, as does a geofence's position; a query
     * does not. By default keys last for good.
     *
     * @throws IllegalArgumentException unless the silence is a whole number of milliseconds, and at least one
     */
    HullStream<K> expireAfter(Duration silence);

    /**
     * Sets how much heap each subtask may spend on hulls and waiting records. It affects only speed. By default all of
     * a TaskManager's Hullstream operators share a fifth of its heap equally. The key in use is kept whatever its size,
     * and a key of over 32 KiB that does not fit stays in memory until the garbage collector needs the room.
     */
    HullStream<K> cacheSize(MemorySize size);

    /**
     * Answers for each record where its position lies in its key's hull, and how far outside. Do not pass the points'
     * own stream: a query sees the points of its own time, so each fix would find itself. Use {@link Hulls#score}.
     */
    <Q> SingleOutputStreamOperator<Answer<Q, Result.Containment>> contains(
            KeyedStream<Q, K> queries, Coordinate<Q> x, Coordinate<Q> y);

    /** Answers each record's {@link Query}. */
    <Q, R extends Result> SingleOutputStreamOperator<Answer<Q, R>> query(
            KeyedStream<Q, K> queries, QuerySelector<Q, R> selector);

    /** Answers each record's {@link Query}, and also sends invalid ones to a side output of the result. */
    <Q, R extends Result> SingleOutputStreamOperator<Answer<Q, R>> query(
            KeyedStream<Q, K> queries, QuerySelector<Q, R> selector, OutputTag<Rejected<Q>> rejected);

    /** Emits a key's whole hull whenever it changes: in event time, once for all the points of one timestamp. */
    SingleOutputStreamOperator<HullChange<K>> changes();

    /**
     * Learns each key's area, and reports when the key leaves it and comes back.
     *
     * @throws IllegalStateException if there is a window or there are members
     */
    SingleOutputStreamOperator<EnclosureEvent<K>> monitor(Enclosure enclosure);

    /**
     * Reports once when a key's hull passes a limit, and once when it keeps to it again.
     *
     * @throws IllegalArgumentException unless there are one or more limits, each of another kind
     * @throws IllegalStateException if one needs a window and there is none, or the hulls are of readings
     */
    SingleOutputStreamOperator<LimitEvent<K>> monitor(Limit... limits);

    /** Reports subjects that enter, leave, cross or dwell in a key's hull. The positions are keyed by their fence. */
    <Q, S> SingleOutputStreamOperator<FenceEvent<K, S>> geofence(KeyedStream<Q, K> positions, Geofence<Q, S> rules);
}
