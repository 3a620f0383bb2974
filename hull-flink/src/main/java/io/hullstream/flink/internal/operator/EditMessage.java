package io.hullstream.flink.internal.operator;

import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.serial.RecordTypes;
import java.util.Map;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * What is broadcast to the subtasks that hold drawn fences: one of the user's edits, or a limit on event time. The
 * limit travels as a record, because Flink 1.20 does not tell an operator which of its inputs has become idle.
 *
 * @param edit null if this is a limit
 * @param time the edit's timestamp, or the limit
 */
public record EditMessage<EDIT>(@Nullable EDIT edit, long time) {
    static <EDIT> DataStream<EditMessage<EDIT>> broadcast(DataStream<EDIT> edits, Timespan wait) {
        return new Sender<EDIT>(wait)
                .addTo(edits, "Fence edits", RecordTypes.of(EditMessage.class, Map.of("edit", edits.getType())))
                .broadcast();
    }

    private static final class Sender<EDIT> extends QuietInputOperator<EDIT, EditMessage<EDIT>> {
        private static final long serialVersionUID = 1L;

        Sender(Timespan wait) {
            super(wait);
        }

        @Override
        void emitRecord(StreamRecord<EDIT> record) {
            output.collect(new StreamRecord<>(new EditMessage<>(record.getValue(), record.getTimestamp())));
        }

        @Override
        void emitLimit(long time) {
            output.collect(new StreamRecord<>(new EditMessage<>(null, time)));
        }
    }
}
