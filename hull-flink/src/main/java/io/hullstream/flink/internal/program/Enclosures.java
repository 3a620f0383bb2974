package io.hullstream.flink.internal.program;

import io.hullstream.flink.data.EnclosureEvent;
import io.hullstream.flink.data.Transition;
import io.hullstream.flink.internal.engine.KeyContext;
import io.hullstream.flink.internal.engine.KeyProcessor;
import io.hullstream.flink.internal.engine.Metrics;
import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.event.HullEvent.Update;
import io.hullstream.flink.internal.state.Growing;
import io.hullstream.geometry.Point;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.jspecify.annotations.Nullable;

/**
 * Learns each key's area for a while, and then holds its fixes against that area. Savepoints name the nested
 * {@link Standing}, so this class keeps its name and package.
 *
 * @param grows whether a confirmed exit is a breach that the enclosure takes in
 */
public record Enclosures<KEY>(Growing kind, Timespan learning, Hysteresis hysteresis, boolean grows)
        implements HullProgram<KEY, Update, EnclosureEvent<KEY>> {
    private static final Hysteresis.Side INSIDE = new Hysteresis.Side(true, 0);

    /**
     * When a key stops learning, and on which side of its enclosure it is.
     *
     * @param time the time of its latest fix
     */
    public record Standing(long learnsUntil, long time, Hysteresis.Side side) {}

    @Override
    public String description() {
        return grows ? "breaches of an enclosure" : "exits from an enclosure";
    }

    @Override
    public Callable<KeyProcessor<KEY, Update, EnclosureEvent<KEY>>> open(States states, Metrics metrics) {
        HullProcessor.Store store = new HullProcessor.Store(kind, false, states, metrics);
        ValueState<Standing> state = states.value("enclosure", Types.POJO(Standing.class));
        return () -> new Processor<>(this, store, state);
    }

    private static final class Processor<KEY> extends HullProcessor<KEY, Update, EnclosureEvent<KEY>> {
        private final Enclosures<KEY> program;
        private final ValueState<Standing> state;
        private @Nullable Standing standing;

        Processor(Enclosures<KEY> program, Store store, ValueState<Standing> state) throws Exception {
            super(store);
            this.program = program;
            this.state = state;
            this.standing = state.value();
        }

        /** A fix inside the enclosure matters, because it can end an excursion. */
        @Override
        public boolean ignores(Update fix) {
            return false;
        }

        @Override
        public long time() {
            return standing == null ? Long.MIN_VALUE : standing.time();
        }

        @Override
        public void process(KeyContext<KEY, EnclosureEvent<KEY>> context, Update fix, long now, boolean late) {
            Standing before = standing != null
                    ? standing
                    : new Standing(program.learning().deadline(fix.time()), fix.time(), INSIDE);
            Hysteresis.Side side = before.side();
            if (fix.time() < before.learnsUntil()) {
                apply(fix, now);
            } else if (fix.time() >= before.time()) {
                Point point = fix.point();
                double distance = stored.hull().distance(point.x(), point.y());
                side = program.hysteresis().after(side, distance);
                if (side.inside() != before.side().inside()) {
                    Transition transition =
                            program.grows() ? Transition.BREACH : side.inside() ? Transition.ENTER : Transition.EXIT;
                    context.emit(
                            fix.time(),
                            new EnclosureEvent<>(context.key(), fix.time(), transition, point, distance, late));
                    if (program.grows()) {
                        apply(fix, now);
                        side = INSIDE;
                    }
                }
            }
            standing = new Standing(before.learnsUntil(), Math.max(before.time(), fix.time()), side);
        }

        @Override
        public void save() throws Exception {
            super.save();
            state.update(standing);
        }
    }
}
