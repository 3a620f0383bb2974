package io.hullstream.flink.internal.time;

import io.hullstream.flink.internal.serial.ValueSerializer;
import io.hullstream.flink.internal.state.Update;
import io.hullstream.geometry.Point;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** An update or else a query, waiting for the watermark to reach its time. */
record Pending<M, Q>(
        long time, @Nullable Update<M> update, @Nullable Q query) implements Comparable<Pending<M, Q>> {
    private static final int POSITION = 0;
    private static final int REMOVAL = 1;
    private static final int QUERY = 2;

    /** By time; then positions in order of (x, y), removals and queries. So arrival order decides nothing. */
    @Override
    public int compareTo(Pending<M, Q> other) {
        if (time != other.time) {
            return Long.compare(time, other.time);
        }
        if (update == null || other.update == null) {
            return Integer.compare(kind(), other.kind());
        }
        return update.compareTo(other.update);
    }

    private int kind() {
        return update == null ? QUERY : update.isRemoval() ? REMOVAL : POSITION;
    }

    /** Writes the time and the kind; then the query, or else the coordinates if any, a flag and the member if any. */
    static final class Serializer<M, Q> extends ValueSerializer<Pending<M, Q>> {
        private static final long serialVersionUID = 1L;

        private final TypeSerializer<M> members;
        private final TypeSerializer<Q> queries;

        Serializer(TypeSerializer<M> members, TypeSerializer<Q> queries) {
            super(members, queries);
            this.members = members;
            this.queries = queries;
        }

        @Override
        public Pending<M, Q> copy(Pending<M, Q> pending) {
            Update<M> update = pending.update();
            if (update == null) {
                return new Pending<>(pending.time(), null, queries.copy(pending.query()));
            }
            return update.member() == null
                    ? pending
                    : new Pending<>(
                            pending.time(), new Update<>(members.copy(update.member()), update.x(), update.y()), null);
        }

        @Override
        public void serialize(Pending<M, Q> pending, DataOutputView out) throws IOException {
            out.writeLong(pending.time());
            out.writeByte(pending.kind());
            Update<M> update = pending.update();
            if (update == null) {
                queries.serialize(pending.query(), out);
                return;
            }
            if (!update.isRemoval()) {
                out.writeDouble(update.x());
                out.writeDouble(update.y());
            }
            out.writeBoolean(update.member() != null);
            if (update.member() != null) {
                members.serialize(update.member(), out);
            }
        }

        @Override
        public Pending<M, Q> deserialize(DataInputView in) throws IOException {
            long time = in.readLong();
            int kind = in.readByte();
            if (kind == QUERY) {
                return new Pending<>(time, null, queries.deserialize(in));
            }
            if (kind != POSITION && kind != REMOVAL) {
                throw new IOException("Damaged state: there is no pending record of kind " + kind);
            }
            Point position = kind == POSITION ? new Point(in.readDouble(), in.readDouble()) : null;
            M member = in.readBoolean() ? members.deserialize(in) : null;
            return new Pending<>(
                    time, position == null ? Update.removal(member) : Update.position(member, position), null);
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
