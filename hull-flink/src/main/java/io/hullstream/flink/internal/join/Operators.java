package io.hullstream.flink.internal.join;

import io.hullstream.flink.internal.time.Timeline;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.streaming.api.operators.AbstractUdfStreamOperator;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.api.operators.co.KeyedCoProcessOperator;
import org.apache.flink.streaming.api.watermark.Watermark;

/**
 * Adds programs to a job. They run in Flink's own operators for process functions, with what a function cannot do by
 * itself: write the keys that it has changed in memory before a snapshot; fire its timers when the inputs end, since an
 * input that ends while idle sends no last watermark; and hold watermarks back.
 */
public final class Operators {
    private Operators() {}

    /** A function that runs a timeline. */
    interface Host<K> {
        Timeline.Settings<K, ?, ?, ?> settings();

        Timeline<K, ?, ?, ?> timeline();
    }

    public static <K, P, M, Q, O> SingleOutputStreamOperator<O> add(
            Timeline.Settings<K, M, Q, O> settings,
            KeyedStream<P, K> points,
            Input<P, M, Q, O> input,
            TypeInformation<O> results) {
        return Key.rekey(points)
                .transform(name(settings), results, new OneInput<>(new SingleFunction<>(settings, input)));
    }

    public static <K, P, M, Q, O> SingleOutputStreamOperator<O> add(
            Timeline.Settings<K, M, Q, O> settings,
            KeyedStream<P, K> points,
            Input<P, M, Q, O> first,
            KeyedStream<Q, K> queries,
            Input<Q, M, Q, O> second,
            TypeInformation<O> results) {
        return Key.rekey(points)
                .connect(Key.rekey(queries))
                .transform(name(settings), results, new TwoInputs<>(new JoinFunction<>(settings, first, second)));
    }

    static MetricGroup metrics(RuntimeContext runtime) {
        return runtime.getMetricGroup().addGroup("hull");
    }

    private static String name(Timeline.Settings<?, ?, ?, ?> settings) {
        return "Hull " + settings.program().description();
    }

    private static Host<?> host(AbstractUdfStreamOperator<?, ?> operator) {
        return (Host<?>) operator.getUserFunction();
    }

    private static void saveAll(AbstractUdfStreamOperator<?, ?> operator) throws Exception {
        host(operator).timeline().saveAll(key -> operator.setCurrentKey(new Key<>(key)));
    }

    private static final class OneInput<K, I, O> extends KeyedProcessOperator<K, I, O> {
        private static final long serialVersionUID = 1L;

        OneInput(KeyedProcessFunction<K, I, O> function) {
            super(function);
        }

        @Override
        public void initializeState(StateInitializationContext context) throws Exception {
            super.initializeState(context);
            Claim.stake(host(this).settings(), context.getOperatorStateStore());
        }

        @Override
        public void processWatermark(Watermark mark) throws Exception {
            long delay = host(this).settings().program().delay();
            if (delay == 0 || mark.equals(Watermark.MAX_WATERMARK)) {
                super.processWatermark(mark);
                return;
            }
            getTimeServiceManager().orElseThrow().advanceWatermark(mark);
            if (mark.getTimestamp() > Long.MIN_VALUE + delay) {
                output.emitWatermark(new Watermark(mark.getTimestamp() - delay));
            }
        }

        @Override
        public void snapshotState(StateSnapshotContext context) throws Exception {
            saveAll(this);
            super.snapshotState(context);
        }

        @Override
        public void finish() throws Exception {
            getTimeServiceManager().orElseThrow().advanceWatermark(Watermark.MAX_WATERMARK);
            super.finish();
        }
    }

    private static final class TwoInputs<K, I, J, O> extends KeyedCoProcessOperator<K, I, J, O> {
        private static final long serialVersionUID = 1L;

        TwoInputs(KeyedCoProcessFunction<K, I, J, O> function) {
            super(function);
        }

        @Override
        public void initializeState(StateInitializationContext context) throws Exception {
            super.initializeState(context);
            Claim.stake(host(this).settings(), context.getOperatorStateStore());
        }

        @Override
        public void snapshotState(StateSnapshotContext context) throws Exception {
            saveAll(this);
            super.snapshotState(context);
        }

        @Override
        public void finish() throws Exception {
            getTimeServiceManager().orElseThrow().advanceWatermark(Watermark.MAX_WATERMARK);
            super.finish();
        }
    }
}
