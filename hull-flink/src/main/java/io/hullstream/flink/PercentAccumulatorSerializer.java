package io.hullstream.flink;

import io.hullstream.flink.internal.serial.ValueSerializer;
import io.hullstream.flink.internal.serial.ValueType;
import io.hullstream.geometry.Space;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInfoFactory;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes whether the space is the Earth, the fixes, and then the counts of good and of rejected records. */
final class PercentAccumulatorSerializer extends ValueSerializer<PercentHullAggregate.Accumulator> {
    private static final long serialVersionUID = 1L;

    @Override
    public void serialize(PercentHullAggregate.Accumulator accumulator, DataOutputView out) throws IOException {
        out.writeBoolean(accumulator.space == Space.EARTH);
        accumulator.fixes.write(out);
        out.writeLong(accumulator.points);
        out.writeLong(accumulator.rejected);
    }

    @Override
    public PercentHullAggregate.Accumulator deserialize(DataInputView in) throws IOException {
        return new PercentHullAggregate.Accumulator(
                in.readBoolean() ? Space.EARTH : Space.PLANE, FixList.read(in), in.readLong(), in.readLong());
    }

    @Override
    public Format<PercentHullAggregate.Accumulator> snapshotConfiguration() {
        return new Snapshot(this);
    }

    /** Tells Flink the accumulator's type. */
    public static final class Factory extends TypeInfoFactory<PercentHullAggregate.Accumulator> {
        @Override
        public TypeInformation<PercentHullAggregate.Accumulator> createTypeInfo(
                Type type, Map<String, TypeInformation<?>> parameters) {
            return new ValueType<>(
                    PercentHullAggregate.Accumulator.class, Map.of(), config -> new PercentAccumulatorSerializer());
        }
    }

    /** Savepoints name this class, so it stays where it is. */
    public static final class Snapshot extends Format<PercentHullAggregate.Accumulator> {
        public Snapshot() {}

        private Snapshot(PercentAccumulatorSerializer serializer) {
            super(serializer);
        }

        @Override
        protected PercentAccumulatorSerializer createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return new PercentAccumulatorSerializer();
        }
    }
}
