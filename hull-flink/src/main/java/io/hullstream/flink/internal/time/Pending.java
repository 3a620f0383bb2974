package io.hullstream.flink.internal.time;

import io.hullstream.flink.internal.serial.ValueSerializer;
import io.hullstream.flink.internal.state.Update;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * What waits for the watermark to reach its time: an update, a user's record, or both, which is an observed position.
 */
public record Pending<M, Q>(
        long time, @Nullable Update<M> update, @Nullable Q record) implements Comparable<Pending<M, Q>> {
    private static final int UPDATE = 1;
    private static final int RECORD = 2;

    /**
     * By time; then updates, queries and observed positions, each in order of (x, y). So arrival order decides nothing.
     */
    @Override
    public int compareTo(Pending<M, Q> other) {
        if (time != other.time) {
            return Long.compare(time, other.time);
        }
        int byParts = Integer.compare(parts(), other.parts());
        return byParts != 0 || update == null || other.update == null ? byParts : update.compareTo(other.update);
    }

    private int parts() {
        return (update == null ? 0 : UPDATE) | (record == null ? 0 : RECORD);
    }

    /** Writes the time and which parts there are; then x, y, a flag and the member if any; then the record. */
    static final class Serializer<M, Q> extends ValueSerializer<Pending<M, Q>> {
        private static final long serialVersionUID = 1L;

        private final TypeSerializer<M> members;
        private final TypeSerializer<Q> records;

        Serializer(TypeSerializer<M> members, TypeSerializer<Q> records) {
            super(members, records);
            this.members = members;
            this.records = records;
        }

        @Override
        public Pending<M, Q> copy(Pending<M, Q> pending) {
            Update<M> update = pending.update();
            if (update != null && update.member() != null) {
                update = new Update<>(members.copy(update.member()), update.x(), update.y());
            }
            return new Pending<>(
                    pending.time(), update, pending.record() == null ? null : records.copy(pending.record()));
        }

        @Override
        public void serialize(Pending<M, Q> pending, DataOutputView out) throws IOException {
            out.writeLong(pending.time());
            out.writeByte(pending.parts());
            Update<M> update = pending.update();
            if (update != null) {
                out.writeDouble(update.x());
                out.writeDouble(update.y());
                out.writeBoolean(update.member() != null);
                if (update.member() != null) {
                    members.serialize(update.member(), out);
                }
            }
            if (pending.record() != null) {
                records.serialize(pending.record(), out);
            }
        }

        @Override
        public Pending<M, Q> deserialize(DataInputView in) throws IOException {
            long time = in.readLong();
            int parts = in.readByte();
            if (parts < UPDATE || parts > (UPDATE | RECORD)) {
                throw new IOException("Damaged state: there is no pending record of kind " + parts);
            }
            Update<M> update = null;
            if ((parts & UPDATE) != 0) {
                double x = in.readDouble();
                double y = in.readDouble();
                update = new Update<>(in.readBoolean() ? members.deserialize(in) : null, x, y);
            }
            return new Pending<>(time, update, (parts & RECORD) == 0 ? null : records.deserialize(in));
        }

        @Override
        public Format<Pending<M, Q>> snapshotConfiguration() {
            return new Snapshot<>(this);
        }
    }

    /** Named in savepoints. */
    public static final class Snapshot<M, Q> extends ValueSerializer.Format<Pending<M, Q>> {
        public Snapshot() {}

        private Snapshot(Serializer<M, Q> serializer) {
            super(serializer);
        }

        @Override
        protected Serializer<M, Q> createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return new Serializer<>(ValueSerializer.typed(parts[0]), ValueSerializer.typed(parts[1]));
        }
    }
}
