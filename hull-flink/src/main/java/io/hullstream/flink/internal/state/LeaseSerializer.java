package io.hullstream.flink.internal.state;

import io.hullstream.dynamic.internal.Lease;
import io.hullstream.flink.internal.serial.ValueSerializer;
import io.hullstream.flink.internal.serial.ValueType;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes the deadline, x and y, in 24 bytes. */
final class LeaseSerializer extends ValueSerializer<Lease> {
    static final TypeInformation<List<Lease>> LISTS =
            Types.LIST(new ValueType<>(Lease.class, Map.of(), config -> new LeaseSerializer()));

    private static final long serialVersionUID = 1L;

    @Override
    public void serialize(Lease lease, DataOutputView out) throws IOException {
        out.writeLong(lease.deadline());
        out.writeDouble(lease.x());
        out.writeDouble(lease.y());
    }

    @Override
    public Lease deserialize(DataInputView in) throws IOException {
        return new Lease(in.readLong(), in.readDouble(), in.readDouble());
    }

    @Override
    public Format<Lease> snapshotConfiguration() {
        return new Snapshot(this);
    }

    /** Savepoints name this class, so it stays where it is. */
    public static final class Snapshot extends Format<Lease> {
        public Snapshot() {}

        private Snapshot(LeaseSerializer serializer) {
            super(serializer);
        }

        @Override
        protected LeaseSerializer createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return new LeaseSerializer();
        }
    }
}
