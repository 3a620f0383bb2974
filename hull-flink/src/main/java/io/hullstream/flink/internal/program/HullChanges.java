package io.hullstream.flink.internal.program;

import io.hullstream.flink.data.HullChange;
import io.hullstream.flink.internal.engine.KeyContext;
import io.hullstream.flink.internal.engine.KeyProcessor;
import io.hullstream.flink.internal.engine.Metrics;
import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.event.HullEvent.Update;
import io.hullstream.flink.internal.state.HullKind;
import io.hullstream.geometry.ConvexPolygon;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * Emits a key's hull when it changes: once for all that happens on time at one time.
 *
 * @param interval how often each hull is emitted again
 */
public record HullChanges<KEY>(HullKind kind, Timespan interval) implements HullProgram<KEY, Update, HullChange<KEY>> {
    @Override
    public String description() {
        return "changes";
    }

    @Override
    public Callable<KeyProcessor<KEY, Update, HullChange<KEY>>> open(States states, Metrics metrics) {
        HullProcessor.Store store = new HullProcessor.Store(kind, true, states, metrics);
        Repetition.State repetition = Repetition.State.open(states, interval);
        return () -> new Processor<>(store, repetition);
    }

    @Override
    public Map<String, Timespan> timeouts() {
        return Map.of(kind.stateName(), interval);
    }

    private static final class Processor<KEY> extends HullProcessor<KEY, Update, HullChange<KEY>> {
        private final Repetition repetition;
        private ConvexPolygon reported;
        private long advancedTo = Long.MIN_VALUE;

        /** The time of a change that is not reported yet, because more may happen at that time. */
        private long changeTime = Timespan.NEVER;

        Processor(Store store, Repetition.State repetitions) throws Exception {
            super(store);
            this.reported = stored.hull().toPolygon();
            this.repetition = new Repetition(repetitions, !reported.isEmpty(), stored.time());
        }

        /** Stops at each expiry on the way. */
        @Override
        public void advanceTo(KeyContext<KEY, HullChange<KEY>> context, long time) {
            advancedTo = Math.max(advancedTo, time);
            long step;
            do {
                step = Math.min(time, stored.nextChange());
                if (changeTime < step) {
                    emitChange(context, false);
                }
                if (stored.advanceTo(step)) {
                    changeTime = step;
                }
            } while (step < time);
        }

        @Override
        public void process(KeyContext<KEY, HullChange<KEY>> context, Update update, long now, boolean late) {
            boolean seeded = seed(context, update, now);
            if (apply(update, now) || seeded) {
                changeTime = now;
            }
        }

        @Override
        public void flush(KeyContext<KEY, HullChange<KEY>> context, boolean late) {
            emitChange(context, late);
            if (repetition.isDue(!reported.isEmpty(), advancedTo)) {
                context.emit(advancedTo, new HullChange<>(context.key(), advancedTo, reported, false));
            }
        }

        private void emitChange(KeyContext<KEY, HullChange<KEY>> context, boolean late) {
            if (changeTime != Timespan.NEVER && !stored.hull().toPolygon().equals(reported)) {
                reported = stored.hull().toPolygon();
                context.emit(changeTime, new HullChange<>(context.key(), changeTime, reported, late));
            }
            changeTime = Timespan.NEVER;
        }

        @Override
        public void expire(KeyContext<KEY, HullChange<KEY>> context, long time) {
            if (!reported.isEmpty()) {
                context.emit(time, new HullChange<>(context.key(), time, ConvexPolygon.empty(reported.space()), false));
            }
        }

        @Override
        public long nextTimer() {
            return Math.min(repetition.nextTimer(), Math.min(stored.nextChange(), stored.nextRelease()));
        }

        @Override
        public void save() throws Exception {
            super.save();
            repetition.save();
        }
    }
}
