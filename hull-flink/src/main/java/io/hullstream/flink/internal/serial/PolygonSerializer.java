package io.hullstream.flink.internal.serial;

import io.hullstream.codec.HullCodec;
import io.hullstream.geometry.ConvexPolygon;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes a polygon as {@link HullCodec} does. */
public final class PolygonSerializer extends ValueSerializer<ConvexPolygon> {
    public static final PolygonSerializer INSTANCE = new PolygonSerializer();

    private static final long serialVersionUID = 1L;

    private PolygonSerializer() {}

    @Override
    public void serialize(ConvexPolygon polygon, DataOutputView out) throws IOException {
        out.write(HullCodec.encode(polygon));
    }

    @Override
    public ConvexPolygon deserialize(DataInputView in) throws IOException {
        return HullCodec.read(in);
    }

    @Override
    public Format<ConvexPolygon> snapshotConfiguration() {
        return new Snapshot(this);
    }

    /** Savepoints name this class, so it stays where it is. */
    public static final class Snapshot extends Format<ConvexPolygon> {
        public Snapshot() {}

        private Snapshot(PolygonSerializer serializer) {
            super(serializer);
        }

        @Override
        protected PolygonSerializer createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return INSTANCE;
        }
    }
}
