package io.hullstream.flink.internal.engine;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.PriorityQueue;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.state.State;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.metrics.Counter;
import org.jspecify.annotations.Nullable;

/**
 * Passes each key's events to a {@link Program} in order of time, for one subtask. An event waits until the watermark
 * has reached its time. An event that is already behind the watermark is late, and is processed at once.
 *
 * <p>Take one key of the join, with the watermark at 10:00:00.
 *
 * <ol>
 *   <li>A query of 10:00:05 arrives. It goes into the key's {@link Backlog}, and the key's one timer is set to
 *       10:00:05.
 *   <li>A point of 10:00:03 arrives. It joins the backlog, and the timer moves to 10:00:03.
 *   <li>A checkpoint is taken. The backlog, the timer and the hull were only in memory, and are now saved to state.
 *   <li>The watermark reaches 10:00:04, and the point is added to the hull. The timer moves back to 10:00:05.
 *   <li>The watermark reaches 10:00:09, and the query is answered from a hull that has the point.
 *   <li>A point of 10:00:02 arrives. It is late, so it is added at once, and the answer stays as it was given.
 * </ol>
 */
public final class Timeline<KEY, EVENT extends Event, OUT> {
    /** A key that has waiting events in state has a value in at least one of the states of these names. */
    public static final List<String> BACKLOG_STATES = List.of(Backlog.INBOX, Backlog.NEXT_PAGE);

    /** A key that can expire has a value in the state of this name. */
    public static final String EXPIRY_STATE = "lifetime";

    // What the timelines of all keys share.
    final TimelineOptions options;
    final KeyContext<KEY, OUT> context;
    final List<State> programStates;
    final Callable<KeyProcessor<KEY, EVENT, OUT>> processors;
    final Backlog.State<EVENT> backlogs;
    final @Nullable ValueState<Tuple2<Long, Long>> expiries;
    final Counter pushed;
    final Counter expired;
    long waiting;

    private final WriteBackCache<KeyTimeline<KEY, EVENT, OUT>> cache;
    private final PriorityQueue<Timer> unsavedTimers = new PriorityQueue<>();
    private final Counter hits;
    private final Counter misses;

    /** In batch execution keys come one after another, so only this key is in memory and nothing is ever saved. */
    private @Nullable KeyTimeline<KEY, EVENT, OUT> batchKey;

    /** A timer that Flink does not have yet. It is void once its key has been saved or has an earlier timer. */
    private record Timer(long time, KeyTimeline<?, ?, ?> key) implements Comparable<Timer> {
        boolean isVoid() {
            return key.unsavedTimer != time;
        }

        @Override
        public int compareTo(Timer other) {
            return Long.compare(time, other.time);
        }
    }

    public Timeline(
            Program<KEY, EVENT, OUT> program,
            TimelineOptions options,
            KeyContext<KEY, OUT> context,
            States states,
            Metrics metrics) {
        this.options = options;
        this.context = context;
        this.processors = program.open(states, metrics);
        this.programStates = states.registered();
        this.backlogs = Backlog.State.open(states, program.eventType(states));
        this.expiries = options.expires() ? states.value(EXPIRY_STATE, Types.TUPLE(Types.LONG, Types.LONG)) : null;
        this.cache = new WriteBackCache<>(options.cacheBytes());
        this.pushed = metrics.counter("numRecordsPushed");
        this.expired = metrics.counter("numKeysExpired");
        this.hits = metrics.counter("numCacheHits");
        this.misses = metrics.counter("numCacheMisses");
        metrics.group().gauge("cacheBytes", () -> cache.bytes() - cache.unsavedBytes());
        metrics.group().gauge("unsavedBytes", cache::unsavedBytes);
    }

    /** The timeline of a key, from the cache or else from state. */
    KeyTimeline<KEY, EVENT, OUT> of(KEY key) throws Exception {
        if (options.batch()) {
            if (batchKey == null || !batchKey.key().equals(key)) {
                finishBatchKey();
                batchKey = load(key);
            }
            return batchKey;
        }
        KeyTimeline<KEY, EVENT, OUT> timeline = cache.get(key);
        (timeline == null ? misses : hits).inc();
        if (timeline == null) {
            timeline = load(key);
            cache.put(timeline);
        }
        return timeline;
    }

    /** Notes that a key has changed in memory, and sees to it that the key has a timer if it needs one. */
    void changed(KeyTimeline<KEY, EVENT, OUT> key) {
        if (options.batch()) {
            return;
        }
        long next = key.nextTimer();
        if (!options.inEventTime()) {
            key.saveTimer();
        } else if (next < Math.min(key.savedTimer, key.unsavedTimer)) {
            key.unsavedTimer = next;
            unsavedTimers.add(new Timer(next, key));
            if (unsavedTimers.size() > 2L * (cache.unsavedCount() + 1)) {
                unsavedTimers.removeIf(Timer::isVoid);
            }
        }
        cache.changed(key);
    }

    /**
     * Fires the timers that the watermark has reached and that Flink does not have. Call it before Flink fires its own.
     */
    public void onWatermark() throws Exception {
        if (context.now() == Timespan.NEVER) {
            finishBatchKey();
        }
        while (!unsavedTimers.isEmpty() && unsavedTimers.element().time() <= context.now()) {
            Timer timer = unsavedTimers.remove();
            if (!timer.isVoid()) {
                hits.inc();
                timer.key().unsavedTimer = Timespan.NEVER;
                timer.key().onTimer(timer.time());
            }
        }
    }

    /** Takes one of Flink's timers. */
    public void onTimer(KEY key, long time) throws Exception {
        KeyTimeline<KEY, EVENT, OUT> timeline = of(key);
        // This may not be the timer that was expected, after a restore with other timeouts. Setting one twice is
        // harmless.
        timeline.savedTimer = Timespan.NEVER;
        timeline.onTimer(time);
    }

    /** Moves one key ahead of the watermark. */
    public void advanceKey(KEY key, long time) throws Exception {
        of(key).advanceAlone(time);
    }

    /** Writes every change and every timer to Flink's state, as a snapshot needs. */
    public void save() {
        cache.saveAll();
        unsavedTimers.clear();
    }

    /** How many events wait. Restored events count once {@link #countRestored} has seen their key. */
    public long waiting() {
        return waiting;
    }

    /** Counts a restored key's waiting events, and returns the latest of their times. */
    public long countRestored(KEY key) throws Exception {
        context.selectKey(key);
        LongSummaryStatistics times = backlogs.times();
        waiting += times.getCount();
        return times.getMax();
    }

    /** Gives a restored key the timer that the present timeouts call for. It writes no other state. */
    public void resetTimer(KEY key) throws Exception {
        context.moveTimer(Timespan.NEVER, load(key).nextTimer());
    }

    private KeyTimeline<KEY, EVENT, OUT> load(KEY key) throws Exception {
        return new KeyTimeline<>(context.keySerializer.copy(key), this);
    }

    private void finishBatchKey() throws Exception {
        if (batchKey != null) {
            batchKey.advanceAlone(Timespan.END);
            batchKey = null;
        }
    }
}
