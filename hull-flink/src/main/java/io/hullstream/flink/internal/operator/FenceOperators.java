package io.hullstream.flink.internal.operator;

import io.hullstream.flink.internal.engine.Input;
import io.hullstream.flink.internal.engine.TimelineOptions;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.event.HullEvent.PositionRecord;
import io.hullstream.flink.internal.fence.FenceProgram;
import io.hullstream.flink.internal.join.Key;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.transformations.TwoInputTransformation;
import org.jspecify.annotations.Nullable;

/**
 * Adds a program on drawn fences to a job.
 *
 * @param edits null if the fences are fixed
 * @param editWait how long the edits must be quiet before they stop holding time back
 */
public record FenceOperators<EDIT, ID extends Comparable<? super ID>, FENCE>(
        FenceSource<EDIT, ID, FENCE> source,
        @Nullable DataStream<EDIT> edits,
        Timespan editWait,
        TimelineOptions options) {
    @SuppressWarnings("unchecked") // The transformation of two connected streams has two inputs.
    public <KEY, RECORD, OUT> SingleOutputStreamOperator<OUT> run(
            FenceProgram<KEY, ID, FENCE, RECORD, OUT> program,
            KeyedStream<RECORD, KEY> positions,
            Input<RECORD, PositionRecord<RECORD>, OUT> input,
            TypeInformation<OUT> resultType) {
        Operators<KEY, PositionRecord<RECORD>, OUT> operators = new Operators<>(program, options, resultType);
        FenceOperator<KEY, EDIT, ID, FENCE, RECORD, OUT> operator = new FenceOperator<>(
                program,
                source,
                operators.optionsFor(positions),
                positions.getKeyType(),
                operators.keyed(positions, input));
        KeyedStream<Object, Key<KEY>> keyed = Operators.rekey(positions);
        if (edits == null) {
            return keyed.transform(operators.name(), resultType, operator);
        }
        DataStream<?> messages = EditMessage.broadcast(edits, editWait);
        SingleOutputStreamOperator<OUT> results =
                keyed.connect((DataStream<Object>) messages).transform(operators.name(), resultType, operator);
        // Flink gives an operator keyed state only if both of its inputs are keyed, unless it is told so here.
        var transformation = (TwoInputTransformation<Object, Object, OUT>) results.getTransformation();
        transformation.setStateKeySelectors(keyed.getKeySelector(), null);
        transformation.setStateKeyType(keyed.getKeyType());
        return results;
    }
}
