package io.hullstream.flink.internal.join;

import java.util.function.Consumer;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.streaming.api.operators.AbstractUdfStreamOperator;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.operators.co.KeyedCoProcessOperator;
import org.apache.flink.streaming.api.watermark.Watermark;

/**
 * Flink's own operators for process functions, with two additions that a function cannot make by itself. Before a
 * snapshot they let it write the keys that it has changed in memory. And when the inputs end they fire its timers,
 * since an input that ends while idle sends no last watermark.
 */
public final class Operators {
    private Operators() {}

    /** A function that holds changes back. */
    interface Saving<K> {
        void saveAll(Consumer<K> setCurrentKey) throws Exception;
    }

    /** The operator of a function with one input. */
    public static <K, I, O, F extends KeyedProcessFunction<Key<K>, I, O> & Saving<K>> OneInputStreamOperator<I, O> of(
            F function) {
        return new OneInput<>(function);
    }

    /** The operator of a function with two inputs. */
    public static <K, I, J, O, F extends KeyedCoProcessFunction<Key<K>, I, J, O> & Saving<K>>
            TwoInputStreamOperator<I, J, O> ofTwo(F function) {
        return new TwoInputs<>(function);
    }

    @SuppressWarnings("unchecked") // The factories take no other function.
    private static <K> void saveAll(AbstractUdfStreamOperator<?, ?> operator) throws Exception {
        ((Saving<K>) operator.getUserFunction()).saveAll(key -> operator.setCurrentKey(new Key<>(key)));
    }

    private static final class OneInput<K, I, O> extends KeyedProcessOperator<K, I, O> {
        private static final long serialVersionUID = 1L;

        OneInput(KeyedProcessFunction<K, I, O> function) {
            super(function);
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
        public void finish() throws Exception {
            getTimeServiceManager().orElseThrow().advanceWatermark(Watermark.MAX_WATERMARK);
            super.finish();
        }

        @Override
        public void snapshotState(StateSnapshotContext context) throws Exception {
            saveAll(this);
            super.snapshotState(context);
        }
    }
}
