package io.hullstream.flink.internal.fence;

import static java.util.Objects.requireNonNull;

import io.hullstream.fence.Shape;
import io.hullstream.flink.internal.serial.ShapeSerializer;
import io.hullstream.flink.internal.serial.ValueSerializer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * What one subtask stores of the drawn fences in a checkpoint. Nothing in it is ever changed, so a snapshot need not
 * copy it.
 *
 * @param forgottenUpTo the subtask has dropped the versions that hold only before this time
 * @param hasHadEdit whether any good edit has come
 */
public record FenceShare<ID, FENCE>(List<FenceVersion<ID, FENCE>> versions, long forgottenUpTo, boolean hasHadEdit) {
    public static <ID, FENCE> TypeSerializer<FenceShare<ID, FENCE>> serializer(
            TypeSerializer<ID> ids, TypeSerializer<FENCE> properties) {
        return new Serializer<>(ids, properties);
    }

    /**
     * Writes the time, the flag and the number of versions. Each version is its id, its start, its end and a flag, and
     * then its shape and properties unless it is a deletion.
     */
    private static final class Serializer<ID, FENCE> extends ValueSerializer<FenceShare<ID, FENCE>> {
        private static final long serialVersionUID = 1L;

        private final TypeSerializer<ID> ids;
        private final TypeSerializer<FENCE> properties;

        Serializer(TypeSerializer<ID> ids, TypeSerializer<FENCE> properties) {
            super(ids, properties);
            this.ids = ids;
            this.properties = properties;
        }

        @Override
        public void serialize(FenceShare<ID, FENCE> share, DataOutputView out) throws IOException {
            out.writeLong(share.forgottenUpTo());
            out.writeBoolean(share.hasHadEdit());
            out.writeInt(share.versions().size());
            for (FenceVersion<ID, FENCE> version : share.versions()) {
                ids.serialize(version.id(), out);
                out.writeLong(version.from());
                out.writeLong(version.until());
                out.writeBoolean(version.shape() != null);
                if (version.shape() != null) {
                    ShapeSerializer.INSTANCE.serialize(version.shape(), out);
                    properties.serialize(requireNonNull(version.properties()), out);
                }
            }
        }

        @Override
        public FenceShare<ID, FENCE> deserialize(DataInputView in) throws IOException {
            long forgottenUpTo = in.readLong();
            boolean hasHadEdit = in.readBoolean();
            List<FenceVersion<ID, FENCE>> versions = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                ID id = ids.deserialize(in);
                long from = in.readLong();
                long until = in.readLong();
                Shape shape = in.readBoolean() ? ShapeSerializer.INSTANCE.deserialize(in) : null;
                versions.add(
                        new FenceVersion<>(id, from, until, shape, shape == null ? null : properties.deserialize(in)));
            }
            return new FenceShare<>(versions, forgottenUpTo, hasHadEdit);
        }

        @Override
        public Format<FenceShare<ID, FENCE>> snapshotConfiguration() {
            return new Snapshot<>(this);
        }
    }

    /** Savepoints name this class, so it stays where it is. */
    public static final class Snapshot<ID, FENCE> extends ValueSerializer.Format<FenceShare<ID, FENCE>> {
        public Snapshot() {}

        private Snapshot(Serializer<ID, FENCE> serializer) {
            super(serializer);
        }

        @Override
        protected ValueSerializer<FenceShare<ID, FENCE>> createOuterSerializerWithNestedSerializers(
                TypeSerializer<?>[] parts) {
            return new Serializer<>(ValueSerializer.typed(parts[0]), ValueSerializer.typed(parts[1]));
        }
    }
}
