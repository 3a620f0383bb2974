package io.hullstream.flink.internal.join;

import io.hullstream.flink.internal.serial.ValueSerializer;
import io.hullstream.flink.internal.serial.ValueType;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.jspecify.annotations.Nullable;

/**
 * A user's key, or the lack of one. Flink fails a job on a null key before any function sees the record, so streams are
 * keyed by this instead. It hashes as the user's key does, and so goes to the same subtask.
 */
public record Key<K>(@Nullable K value) {
    /** The same records under the same keys, with no second shuffle. */
    static <T, K> KeyedStream<T, Key<K>> rekey(KeyedStream<T, K> stream) {
        @SuppressWarnings("unchecked") // A keyed stream is a partitioning of one input of its own type.
        Transformation<T> unkeyed =
                (Transformation<T>) stream.getTransformation().getInputs().get(0);
        KeySelector<T, K> selector = stream.getKeySelector();
        return new DataStream<>(stream.getExecutionEnvironment(), unkeyed)
                .keyBy(record -> of(record, selector), type(stream.getKeyType()));
    }

    private static <K> TypeInformation<Key<K>> type(TypeInformation<K> keyType) {
        return new ValueType<>(
                Key.class, Map.of("K", keyType), config -> new Serializer<>(keyType.createSerializer(config)));
    }

    private static <T, K> Key<K> of(T record, KeySelector<T, K> selector) {
        try {
            return new Key<>(selector.getKey(record));
        } catch (Exception unreadable) {
            return new Key<>(null);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Key<?> that && Objects.equals(value, that.value);
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(value);
    }

    /** Writes a flag, and the user's key if there is one. */
    private static final class Serializer<K> extends ValueSerializer<Key<K>> {
        private static final long serialVersionUID = 1L;

        private final TypeSerializer<K> values;

        Serializer(TypeSerializer<K> values) {
            super(values);
            this.values = values;
        }

        @Override
        public Key<K> copy(Key<K> key) {
            return key.value() == null ? key : new Key<>(values.copy(key.value()));
        }

        @Override
        public void serialize(Key<K> key, DataOutputView out) throws IOException {
            out.writeBoolean(key.value() != null);
            if (key.value() != null) {
                values.serialize(key.value(), out);
            }
        }

        @Override
        public Key<K> deserialize(DataInputView in) throws IOException {
            return new Key<>(in.readBoolean() ? values.deserialize(in) : null);
        }

        @Override
        public Format<Key<K>> snapshotConfiguration() {
            return new Snapshot<>(this);
        }
    }

    /** Named in savepoints. */
    public static final class Snapshot<K> extends ValueSerializer.Format<Key<K>> {
        public Snapshot() {}

        private Snapshot(Serializer<K> serializer) {
            super(serializer);
        }

        @Override
        protected ValueSerializer<Key<K>> createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return new Serializer<>(ValueSerializer.typed(parts[0]));
        }
    }
}
