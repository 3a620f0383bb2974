package io.hullstream.flink.internal.join;

import io.hullstream.flink.data.HullChange;
import io.hullstream.flink.internal.time.Timeline;
import io.hullstream.geometry.ConvexPolygon;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Keeps each key's hull, and emits it when it changes. */
public final class ChangeFunction<K, P, M> extends KeyedProcessFunction<Key<K>, P, HullChange<K>>
        implements CheckpointedFunction, Operators.Saving<K> {
    private static final long serialVersionUID = 1L;

    private final Plan<K, P, M> plan;

    private transient Timeline<K, M, Void> timeline;
    private transient PointInput<K, P, M, Void> pointInput;

    public ChangeFunction(Plan<K, P, M> plan) {
        this.plan = plan;
    }

    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
        plan.claimState(context, "changes");
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) {
        // The operator has called saveAll.
    }

    @Override
    public void saveAll(Consumer<K> setCurrentKey) throws Exception {
        timeline.saveAll(setCurrentKey);
    }

    @Override
    public void open(OpenContext context) {
        timeline = plan.openTimeline(getRuntimeContext(), Types.VOID, true);
        pointInput = new PointInput<>(plan, timeline, getRuntimeContext());
    }

    @Override
    public void processElement(P point, Context context, Collector<HullChange<K>> out) throws Exception {
        pointInput.accept(new Reporting(context, out), point);
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<HullChange<K>> out) throws Exception {
        timeline.onTimer(new Reporting(context, out), time);
    }

    private final class Reporting implements Call<K, Void> {
        private final Context context;
        private final Collector<HullChange<K>> out;

        Reporting(Context context, Collector<HullChange<K>> out) {
            this.context = context;
            this.out = out;
        }

        @Override
        public void changed(long time, ConvexPolygon hull, boolean late) {
            Call.emit(out, plan.clock(), time, new HullChange<>(key(), time, hull, late));
        }

        @Override
        public Key<K> currentKey() {
            return context.getCurrentKey();
        }

        @Override
        public TimerService timers() {
            return context.timerService();
        }

        @Override
        public @Nullable Long timestamp() {
            return context.timestamp();
        }

        @Override
        public <X> void sideOutput(OutputTag<X> tag, X value) {
            context.output(tag, value);
        }
    }
}
