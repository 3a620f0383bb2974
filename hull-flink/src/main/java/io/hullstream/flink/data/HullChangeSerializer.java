package io.hullstream.flink.data;

import io.hullstream.flink.internal.serial.PolygonSerializer;
import io.hullstream.flink.internal.serial.ValueSerializer;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes a change's fields in their order. */
final class HullChangeSerializer<K> extends ValueSerializer<HullChange<K>> {
    private static final long serialVersionUID = 1L;

    private final TypeSerializer<K> keys;

    HullChangeSerializer(TypeSerializer<K> keys) {
        super(keys);
        this.keys = keys;
    }

    @Override
    public HullChange<K> copy(HullChange<K> change) {
        return new HullChange<>(keys.copy(change.key()), change.time(), change.hull(), change.late());
    }

    @Override
    public void serialize(HullChange<K> change, DataOutputView out) throws IOException {
        keys.serialize(change.key(), out);
        out.writeLong(change.time());
        PolygonSerializer.INSTANCE.serialize(change.hull(), out);
        out.writeBoolean(change.late());
    }

    @Override
    public HullChange<K> deserialize(DataInputView in) throws IOException {
        return new HullChange<>(
                keys.deserialize(in), in.readLong(), PolygonSerializer.INSTANCE.deserialize(in), in.readBoolean());
    }

    @Override
    public Format<HullChange<K>> snapshotConfiguration() {
        return new Snapshot<>(this);
    }

    /** Savepoints name this class, so it stays where it is. */
    public static final class Snapshot<K> extends Format<HullChange<K>> {
        public Snapshot() {}

        private Snapshot(HullChangeSerializer<K> serializer) {
            super(serializer);
        }

        @Override
        protected HullChangeSerializer<K> createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return new HullChangeSerializer<>(typed(parts[0]));
        }
    }
}
