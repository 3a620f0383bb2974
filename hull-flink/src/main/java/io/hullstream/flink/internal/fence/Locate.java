package io.hullstream.flink.internal.fence;

import io.hullstream.flink.data.Located;
import io.hullstream.flink.internal.engine.KeyContext;
import io.hullstream.flink.internal.engine.KeyProcessor;
import io.hullstream.flink.internal.engine.Metrics;
import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.event.HullEvent.PositionRecord;
import io.hullstream.flink.internal.program.RuleSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.metrics.Counter;

/** Gives each position the drawn fences that contain it. A key has no state but its waiting positions. */
public final class Locate<KEY, ID extends Comparable<? super ID>, FENCE, RECORD>
        extends FenceProgram<KEY, ID, FENCE, RECORD, Located<FENCE, RECORD>> {
    private static final long serialVersionUID = 1L;

    public Locate(Settings<ID, FENCE, RECORD> settings) {
        super(settings);
    }

    @Override
    public String description() {
        return "positions in drawn fences";
    }

    @Override
    public Callable<KeyProcessor<KEY, PositionRecord<RECORD>, Located<FENCE, RECORD>>> open(
            States states, Metrics metrics) {
        Processor forAllKeys = new Processor(states.serializer(settings.fenceType()), RuleSettings.failures(metrics));
        return () -> forAllKeys;
    }

    private final class Processor implements KeyProcessor<KEY, PositionRecord<RECORD>, Located<FENCE, RECORD>> {
        private final TypeSerializer<FENCE> properties;
        private final Counter failures;

        Processor(TypeSerializer<FENCE> properties, Counter failures) {
            this.properties = properties;
            this.failures = failures;
        }

        @Override
        public long time() {
            return fences().forgottenUpTo();
        }

        @Override
        public void advanceTo(KeyContext<KEY, Located<FENCE, RECORD>> context, long time) {
            // Nothing happens between positions.
        }

        @Override
        public void process(
                KeyContext<KEY, Located<FENCE, RECORD>> context,
                PositionRecord<RECORD> position,
                long now,
                boolean late) {
            List<FenceHistory.Entry<ID, FENCE>> found = new ArrayList<>();
            fences().indexUpTo(now).forEachContaining(position.x(), position.y(), fence -> {
                if (fence.holdsAt(now)) {
                    found.add(fence);
                }
            });
            found.sort(Comparator.comparing(FenceHistory.Entry::id));
            List<FENCE> containing = new ArrayList<>(found.size());
            for (FenceHistory.Entry<ID, FENCE> fence : found) {
                try {
                    if (settings.rules().appliesTo(fence.properties(), position.record())) {
                        containing.add(properties.copy(fence.properties()));
                    }
                } catch (Exception failure) {
                    settings.rules()
                            .reject(context, failures, fence.properties(), position.record(), position.time(), failure);
                }
            }
            context.emit(position.time(), new Located<>(position.record(), containing, late));
        }

        @Override
        public long nextTimer() {
            return Timespan.NEVER;
        }

        @Override
        public void save() {
            // There is no state.
        }

        @Override
        public long heapBytes() {
            return 0;
        }
    }
}
