package io.hullstream.flink.internal.engine;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/** Estimates the heap that a user's record takes, from the length of its serialized form. */
public final class HeapEstimate<VALUE> {
    /** The objects of a small record, which has few bytes. */
    public static final long LEAST_BYTES = 100;

    /** Text can take two bytes a character in memory, and numbers are often boxed. */
    private static final long HEAP_PER_SERIALIZED_BYTE = 2;

    private final TypeSerializer<VALUE> serializer;
    private final DataOutputSerializer buffer = new DataOutputSerializer(1 << 8);

    public HeapEstimate(TypeSerializer<VALUE> serializer) {
        this.serializer = serializer;
    }

    public long of(VALUE value) throws IOException {
        buffer.clear();
        serializer.serialize(value, buffer);
        return LEAST_BYTES + HEAP_PER_SERIALIZED_BYTE * buffer.length();
    }
}
