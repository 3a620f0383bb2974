package io.hullstream.flink;

import io.hullstream.flink.internal.serial.PolygonSerializer;
import io.hullstream.flink.internal.serial.ValueSerializer;
import io.hullstream.flink.internal.serial.ValueType;
import io.hullstream.incremental.internal.BucketedHull;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInfoFactory;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes the hull and then the counts of good and of rejected records. */
final class AccumulatorSerializer extends ValueSerializer<HullAggregate.Accumulator> {
    private static final long serialVersionUID = 1L;

    @Override
    public void serialize(HullAggregate.Accumulator accumulator, DataOutputView out) throws IOException {
        PolygonSerializer.INSTANCE.serialize(accumulator.hull.toPolygon(), out);
        out.writeLong(accumulator.points);
        out.writeLong(accumulator.rejected);
    }

    @Override
    public HullAggregate.Accumulator deserialize(DataInputView in) throws IOException {
        return new HullAggregate.Accumulator(
                BucketedHull.of(List.of(), PolygonSerializer.INSTANCE.deserialize(in)), in.readLong(), in.readLong());
    }

    @Override
    public Format<HullAggregate.Accumulator> snapshotConfiguration() {
        return new Snapshot(this);
    }

    /** Tells Flink the accumulator's type. */
    public static final class Factory extends TypeInfoFactory<HullAggregate.Accumulator> {
        @Override
        public TypeInformation<HullAggregate.Accumulator> createTypeInfo(
                Type type, Map<String, TypeInformation<?>> parameters) {
            return new ValueType<>(HullAggregate.Accumulator.class, Map.of(), config -> new AccumulatorSerializer());
        }
    }

    /** Savepoints name this class, so it stays where it is. */
    public static final class Snapshot extends Format<HullAggregate.Accumulator> {
        public Snapshot() {}

        private Snapshot(AccumulatorSerializer serializer) {
            super(serializer);
        }

        @Override
        protected AccumulatorSerializer createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return new AccumulatorSerializer();
        }
    }
}
