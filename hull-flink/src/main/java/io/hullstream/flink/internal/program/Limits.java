package io.hullstream.flink.internal.program;

import io.hullstream.flink.data.LimitEvent;
import io.hullstream.flink.internal.engine.KeyContext;
import io.hullstream.flink.internal.engine.KeyProcessor;
import io.hullstream.flink.internal.engine.Metrics;
import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.event.HullEvent.Update;
import io.hullstream.flink.internal.state.HullKind;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.jspecify.annotations.Nullable;

/**
 * Holds the size of each key's hull against limits, after all of the key's fixes of each time. Nothing is checked
 * between fixes, because a window that drains while a key is silent says nothing of where the key is. Savepoints name
 * the nested {@link Standing}, so this class keeps its name and package.
 */
public record Limits<KEY>(HullKind kind, Timespan window, Map<LimitEvent.Kind, Double> limits)
        implements HullProgram<KEY, Update, LimitEvent<KEY>> {
    /**
     * Which limits a key has passed.
     *
     * @param since when its fixes began to come with no gap of a whole window
     * @param time the time of its latest fix
     * @param passed a bit for each limit that is passed, by its place in {@link #KINDS}
     */
    public record Standing(long since, long time, int passed) {}

    private static final List<LimitEvent.Kind> KINDS =
            List.of(LimitEvent.Kind.MAX_DIAMETER, LimitEvent.Kind.MIN_DIAMETER, LimitEvent.Kind.MAX_AREA);

    @Override
    public String description() {
        return "limits";
    }

    @Override
    public Callable<KeyProcessor<KEY, Update, LimitEvent<KEY>>> open(States states, Metrics metrics) {
        HullProcessor.Store store = new HullProcessor.Store(kind, true, states, metrics);
        ValueState<Standing> state = states.value("limits", Types.POJO(Standing.class));
        return () -> new Processor<>(this, store, state);
    }

    private static final class Processor<KEY> extends HullProcessor<KEY, Update, LimitEvent<KEY>> {
        private final Limits<KEY> program;
        private final ValueState<Standing> state;
        private final SizeBounds size = new SizeBounds();
        private @Nullable Standing standing;

        /** The last update of a time that is not judged yet. */
        private @Nullable Update unjudged;

        Processor(Limits<KEY> program, Store store, ValueState<Standing> state) throws Exception {
            super(store);
            this.program = program;
            this.state = state;
            this.standing = state.value();
            stored.onRemoval(
                    point -> size.shrink(stored.hull().space(), stored.hull().distance(point.x(), point.y())));
        }

        @Override
        public boolean ignores(Update fix) {
            return false;
        }

        @Override
        public long time() {
            return Math.max(stored.time(), standing == null ? Long.MIN_VALUE : standing.time());
        }

        @Override
        public void advanceTo(KeyContext<KEY, LimitEvent<KEY>> context, long time) {
            if (standing != null && standing.time() < time) {
                flush(context, false);
            }
            stored.advanceTo(time);
            if (forgottenAt() <= time) {
                standing = null;
            }
        }

        /** A late fix joins the hull, and is judged with the next that is on time. */
        @Override
        public void process(KeyContext<KEY, LimitEvent<KEY>> context, Update fix, long now, boolean late) {
            if (!Double.isNaN(fix.x())) {
                size.grow(stored.hull().space(), stored.hull().distance(fix.x(), fix.y()));
            }
            apply(fix, now);
            if (!late) {
                boolean unbroken = standing != null && now < program.window().deadline(standing.time());
                standing = new Standing(
                        standing != null && unbroken ? standing.since() : now,
                        now,
                        standing == null ? 0 : standing.passed());
                unjudged = fix;
            }
        }

        @Override
        public void flush(KeyContext<KEY, LimitEvent<KEY>> context, boolean late) {
            Update update = unjudged;
            Standing before = standing;
            unjudged = null;
            if (update == null || before == null) {
                return;
            }
            int passed = 0;
            for (Map.Entry<LimitEvent.Kind, Double> limit : program.limits().entrySet()) {
                int bit = 1 << KINDS.indexOf(limit.getKey());
                boolean was = (before.passed() & bit) != 0;
                int comparison = size.compare(stored.hull(), limit.getKey(), limit.getValue());
                boolean is = limit.getKey() == LimitEvent.Kind.MIN_DIAMETER
                        ? comparison < 0 && (was || program.window().deadline(before.since()) <= before.time())
                        : comparison > 0;
                if (is != was) {
                    context.emit(
                            before.time(),
                            new LimitEvent<>(
                                    context.key(),
                                    before.time(),
                                    limit.getKey(),
                                    is,
                                    size.measure(stored.hull(), limit.getKey()),
                                    Double.isNaN(update.x()) ? null : update.point()));
                }
                passed |= is ? bit : 0;
            }
            standing = new Standing(before.since(), before.time(), passed);
            stored.compact();
        }

        @Override
        public long nextTimer() {
            return Math.min(super.nextTimer(), forgottenAt());
        }

        @Override
        public void save() throws Exception {
            super.save();
            state.update(standing);
        }

        /** A key that has passed no limit leaves no state once its window is empty. */
        private long forgottenAt() {
            return standing != null && standing.passed() == 0
                    ? program.window().deadline(standing.time())
                    : Timespan.NEVER;
        }
    }
}
