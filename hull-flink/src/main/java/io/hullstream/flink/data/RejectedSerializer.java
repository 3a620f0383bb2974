package io.hullstream.flink.data;

import io.hullstream.flink.internal.serial.ValueSerializer;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/** Writes the record and then the reason. */
final class RejectedSerializer<T> extends ValueSerializer<Rejected<T>> {
    private static final long serialVersionUID = 1L;

    private final TypeSerializer<T> records;

    RejectedSerializer(TypeSerializer<T> records) {
        super(records);
        this.records = records;
    }

    @Override
    public Rejected<T> copy(Rejected<T> rejected) {
        return new Rejected<>(records.copy(rejected.record()), rejected.reason());
    }

    @Override
    public void serialize(Rejected<T> rejected, DataOutputView out) throws IOException {
        records.serialize(rejected.record(), out);
        StringValue.writeString(rejected.reason(), out);
    }

    @Override
    public Rejected<T> deserialize(DataInputView in) throws IOException {
        return new Rejected<>(records.deserialize(in), StringValue.readString(in));
    }

    @Override
    public Format<Rejected<T>> snapshotConfiguration() {
        return new Snapshot<>(this);
    }

    /** Savepoints name this class, so it stays where it is. */
    public static final class Snapshot<T> extends Format<Rejected<T>> {
        public Snapshot() {}

        private Snapshot(RejectedSerializer<T> serializer) {
            super(serializer);
        }

        @Override
        protected RejectedSerializer<T> createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return new RejectedSerializer<>(typed(parts[0]));
        }
    }
}
