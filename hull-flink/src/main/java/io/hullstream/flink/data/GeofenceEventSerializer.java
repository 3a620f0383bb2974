package io.hullstream.flink.data;

import io.hullstream.flink.internal.serial.ValueSerializer;
import io.hullstream.geometry.Point;
import java.io.IOException;
import java.time.Duration;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes the values in the order of the constructor. The transition is its name, and the stay is in milliseconds. */
final class GeofenceEventSerializer<F, R> extends ValueSerializer<GeofenceEvent<F, R>> {
    private static final long serialVersionUID = 1L;
    private static final long NO_STAY = -1;

    private final TypeSerializer<F> fences;
    private final TypeSerializer<R> records;

    GeofenceEventSerializer(TypeSerializer<F> fences, TypeSerializer<R> records) {
        super(fences, records);
        this.fences = fences;
        this.records = records;
    }

    @Override
    public GeofenceEvent<F, R> copy(GeofenceEvent<F, R> value) {
        return new GeofenceEvent<>(
                fences.copy(value.fence()),
                records.copy(value.record()),
                value.time(),
                value.transition(),
                value.point(),
                value.distance(),
                value.stay().orElse(null),
                value.late());
    }

    @Override
    public void serialize(GeofenceEvent<F, R> value, DataOutputView out) throws IOException {
        fences.serialize(value.fence(), out);
        records.serialize(value.record(), out);
        out.writeLong(value.time());
        out.writeUTF(value.transition().name());
        out.writeDouble(value.point().x());
        out.writeDouble(value.point().y());
        out.writeDouble(value.distance());
        out.writeLong(value.stay().map(Duration::toMillis).orElse(NO_STAY));
        out.writeBoolean(value.late());
    }

    @Override
    public GeofenceEvent<F, R> deserialize(DataInputView in) throws IOException {
        F fence = fences.deserialize(in);
        R record = records.deserialize(in);
        long time = in.readLong();
        Transition transition = Transition.valueOf(in.readUTF());
        Point point = new Point(in.readDouble(), in.readDouble());
        double distance = in.readDouble();
        long stay = in.readLong();
        return new GeofenceEvent<>(
                fence,
                record,
                time,
                transition,
                point,
                distance,
                stay == NO_STAY ? null : Duration.ofMillis(stay),
                in.readBoolean());
    }

    @Override
    public Format<GeofenceEvent<F, R>> snapshotConfiguration() {
        return new Snapshot<>(this);
    }

    /** Savepoints name this class, so it stays where it is. */
    public static final class Snapshot<F, R> extends Format<GeofenceEvent<F, R>> {
        public Snapshot() {}

        private Snapshot(GeofenceEventSerializer<F, R> serializer) {
            super(serializer);
        }

        @Override
        protected GeofenceEventSerializer<F, R> createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return new GeofenceEventSerializer<>(typed(parts[0]), typed(parts[1]));
        }
    }
}
