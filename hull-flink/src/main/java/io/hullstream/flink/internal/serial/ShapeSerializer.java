package io.hullstream.flink.internal.serial;

import io.hullstream.fence.Shape;
import java.io.IOException;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes the length of a shape's bytes, and then the bytes. */
public final class ShapeSerializer extends ValueSerializer<Shape> {
    public static final ShapeSerializer INSTANCE = new ShapeSerializer();

    private static final long serialVersionUID = 1L;

    private ShapeSerializer() {}

    public static TypeInformation<Shape> type() {
        return new ValueType<>(Shape.class, Map.of(), config -> INSTANCE);
    }

    @Override
    public void serialize(Shape shape, DataOutputView out) throws IOException {
        byte[] bytes = shape.toBytes();
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    @Override
    public Shape deserialize(DataInputView in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return Shape.fromBytes(bytes);
    }

    @Override
    public Format<Shape> snapshotConfiguration() {
        return new Snapshot(this);
    }

    /** Savepoints name this class, so it stays where it is. */
    public static final class Snapshot extends Format<Shape> {
        public Snapshot() {}

        private Snapshot(ShapeSerializer serializer) {
            super(serializer);
        }

        @Override
        protected ShapeSerializer createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return INSTANCE;
        }
    }
}
