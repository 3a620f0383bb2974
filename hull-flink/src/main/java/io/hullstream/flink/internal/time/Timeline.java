package io.hullstream.flink.internal.time;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.internal.state.HullKind;
import io.hullstream.flink.internal.state.StoredHull;
import io.hullstream.flink.internal.state.Update;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.TimerService;
import org.jspecify.annotations.Nullable;

/**
 * Brings each key's hull through time. Records wait until the watermark reaches them and then take effect in order, so
 * a query sees exactly the updates up to its own time. A record behind the watermark takes effect at once.
 *
 * <p>A key has one timer, for the first of its earliest pending record and its hull's next expiry. Both follow from
 * state, so the timer's time is not stored.
 *
 * @param <K> the key
 * @param <M> the type of members, if the hull has any
 * @param <Q> the query record
 */
public final class Timeline<K, M, Q> {
    /** The heap that a key takes before it has vertices: its entry, its backlog and a short key. */
    private static final long BYTES_PER_KEY = 400;

    private final Clock clock;
    private final boolean reportsChanges;
    private final HullKind.Loader<M> hulls;
    private final Backlog.State<M, Q> backlogs;
    private final TypeSerializer<K> keys;
    private final UnaryOperator<Pending<M, Q>> retain;
    private final Slots<K, Slot> slots;

    /**
     * How a timeline runs.
     *
     * @param reportsChanges whether {@link Turn#changed} is called
     */
    public record Settings<K, M, Q>(
            HullKind<M> kind,
            Clock clock,
            long cacheBytes,
            TypeInformation<K> keyType,
            TypeInformation<Q> queryType,
            boolean reportsChanges)
            implements Serializable {}

    /** One call from Flink, for its current key: where it comes from and where its results go. */
    public interface Turn<K, Q> {
        K key();

        TimerService timers();

        /** A query has fallen due. */
        default void answer(Q query, long time, Hull hull, boolean late) {}

        /**
         * The hull differs from the last one reported. In event time this is once for all on-time updates of one time.
         */
        default void changed(long time, ConvexPolygon hull, boolean late) {}
    }

    public Timeline(Settings<K, M, Q> settings, RuntimeContext runtime, MetricGroup metrics) {
        TypeSerializer<Pending<M, Q>> records = new Pending.Serializer<>(
                runtime.createSerializer(settings.kind().memberType()), runtime.createSerializer(settings.queryType()));
        this.clock = settings.clock();
        this.reportsChanges = settings.reportsChanges();
        this.hulls = settings.kind().open(runtime, reportsChanges);
        this.backlogs = Backlog.State.open(runtime, records);
        this.keys = runtime.createSerializer(settings.keyType());
        this.retain = runtime.isObjectReuseEnabled() ? records::copy : UnaryOperator.identity();
        this.slots = new Slots<>(
                settings.cacheBytes(), key -> new Slot(keys.copy(key), hulls.load(), new Backlog<>(backlogs)), metrics);
    }

    /** Takes an update, and tells whether it was late. In arrival order its timestamp plays no part. */
    public boolean update(Turn<K, Q> turn, long timestamp, Update<M> update) throws Exception {
        Slot slot = slots.get(turn.key());
        long now = slot.now(turn);
        boolean late = clock == Clock.EVENT_TIME && timestamp <= now;
        if (!slot.hull.ignores(update)) {
            slot.take(turn, new Pending<>(clock == Clock.EVENT_TIME ? timestamp : now, update, null), now, late);
        }
        return late;
    }

    /** Takes a query, which is answered in this turn or a later one. */
    public void query(Turn<K, Q> turn, long timestamp, Q query) throws Exception {
        Slot slot = slots.get(turn.key());
        long now = slot.now(turn);
        boolean late = clock == Clock.EVENT_TIME && timestamp <= now;
        slot.take(turn, new Pending<>(clock == Clock.EVENT_TIME ? timestamp : now, null, query), now, late);
    }

    /**
     * Does all that is due and not only what the timer was for, since batch execution ignores a timer set by a timer.
     */
    public void onTimer(Turn<K, Q> turn, long time) throws Exception {
        Slot slot = slots.get(turn.key());
        if (slot.timer == time) {
            slot.timer = StoredHull.NEVER;
        }
        slot.catchUp(turn, Math.max(time, slot.now(turn)));
        slot.settle(turn);
    }

    /** Brings state up to date for a snapshot. */
    public void saveAll(Consumer<K> setCurrentKey) throws Exception {
        slots.saveAll(setCurrentKey);
    }

    private final class Slot extends Slots.Slot<K> {
        private final StoredHull<M> hull;
        private final Backlog<M, Q> backlog;
        private long timer;
        private @Nullable ConvexPolygon reported;

        /** The time of a change that is not reported yet, because more may happen at that time. */
        private long changeTime = StoredHull.NEVER;

        Slot(K key, StoredHull<M> hull, Backlog<M, Q> backlog) {
            super(key);
            this.hull = hull;
            this.backlog = backlog;
            this.timer = nextWake();
            this.reported = reportsChanges ? hull.hull().toPolygon() : null;
        }

        @Override
        long heapBytes() {
            // The reported polygon shares its vertices with the hull.
            return BYTES_PER_KEY + hull.heapBytes() + backlog.heapBytes();
        }

        /** Flink does not restore watermarks, so for a while after a restart the hull can be ahead of the clock. */
        long now(Turn<K, Q> turn) {
            return Math.max(clock.now(turn.timers()), hull.time());
        }

        void take(Turn<K, Q> turn, Pending<M, Q> record, long now, boolean late) throws Exception {
            if (record.time() > now) {
                backlog.add(retain.apply(record));
            } else {
                catchUp(turn, now);
                execute(turn, retain.apply(record), now, late);
                report(turn, late);
            }
            settle(turn);
        }

        void catchUp(Turn<K, Q> turn, long now) throws Exception {
            backlog.drain(now, record -> {
                advance(turn, record.time());
                execute(turn, record, record.time(), false);
            });
            advance(turn, now);
            report(turn, false);
        }

        @Override
        void save() throws Exception {
            hull.save();
            backlog.save();
        }

        void settle(Turn<K, Q> turn) throws Exception {
            long wake = nextWake();
            if (wake != timer) {
                if (timer != StoredHull.NEVER) {
                    clock.cancel(turn.timers(), timer);
                }
                if (wake != StoredHull.NEVER) {
                    clock.set(turn.timers(), wake);
                }
                timer = wake;
            }
            slots.changed(this);
        }

        private void execute(Turn<K, Q> turn, Pending<M, Q> record, long now, boolean late) throws Exception {
            if (record.update() == null) {
                turn.answer(requireNonNull(record.query()), record.time(), hull.hull(), late);
            } else if (hull.apply(record.time(), record.update())) {
                changeTime = now;
                if (late && now != Clock.END) {
                    // Never the end of time, which would leave the key late for good in a job that is restored.
                    hull.mark(now);
                }
            }
        }

        /** Moves on to a time. If changes are reported, it stops at each expiry on the way. */
        private void advance(Turn<K, Q> turn, long time) throws Exception {
            long step;
            do {
                step = reportsChanges ? Math.min(time, hull.nextChange()) : time;
                if (changeTime < step) {
                    report(turn, false);
                }
                if (hull.advanceTo(step)) {
                    changeTime = step;
                }
            } while (step < time);
        }

        private void report(Turn<K, Q> turn, boolean late) {
            if (reportsChanges && changeTime != StoredHull.NEVER) {
                ConvexPolygon polygon = hull.hull().toPolygon();
                if (!polygon.equals(reported)) {
                    reported = polygon;
                    turn.changed(changeTime, polygon, late);
                }
            }
            changeTime = StoredHull.NEVER;
        }

        private long nextWake() {
            long expiry = reportsChanges ? Math.min(hull.nextChange(), hull.nextRelease()) : hull.nextRelease();
            return Math.min(backlog.earliest(), expiry);
        }
    }
}
