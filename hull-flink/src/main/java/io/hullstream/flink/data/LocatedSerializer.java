package io.hullstream.flink.data;

import io.hullstream.flink.internal.serial.ValueSerializer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes the record, the number of fences, each fence, and whether the record was late. */
final class LocatedSerializer<F, R> extends ValueSerializer<Located<F, R>> {
    private static final long serialVersionUID = 1L;

    private final TypeSerializer<F> fences;
    private final TypeSerializer<R> records;

    LocatedSerializer(TypeSerializer<F> fences, TypeSerializer<R> records) {
        super(fences, records);
        this.fences = fences;
        this.records = records;
    }

    @Override
    public Located<F, R> copy(Located<F, R> value) {
        return new Located<>(
                records.copy(value.record()),
                value.fences().stream().map(fences::copy).toList(),
                value.late());
    }

    @Override
    public void serialize(Located<F, R> value, DataOutputView out) throws IOException {
        records.serialize(value.record(), out);
        out.writeInt(value.fences().size());
        for (F fence : value.fences()) {
            fences.serialize(fence, out);
        }
        out.writeBoolean(value.late());
    }

    @Override
    public Located<F, R> deserialize(DataInputView in) throws IOException {
        R record = records.deserialize(in);
        List<F> containing = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            containing.add(fences.deserialize(in));
        }
        return new Located<>(record, containing, in.readBoolean());
    }

    @Override
    public Format<Located<F, R>> snapshotConfiguration() {
        return new Snapshot<>(this);
    }

    /** Savepoints name this class, so it stays where it is. */
    public static final class Snapshot<F, R> extends Format<Located<F, R>> {
        public Snapshot() {}

        private Snapshot(LocatedSerializer<F, R> serializer) {
            super(serializer);
        }

        @Override
        protected LocatedSerializer<F, R> createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return new LocatedSerializer<>(typed(parts[0]), typed(parts[1]));
        }
    }
}
