package io.hullstream.flink.internal.serial;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.jspecify.annotations.Nullable;

/** The Flink type of whatever a {@link ValueSerializer} writes. Flink sees no fields in it. */
public final class ValueType<T> extends TypeInformation<T> {
    private static final long serialVersionUID = 1L;

    private final Class<?> valueClass;
    private final LinkedHashMap<String, TypeInformation<?>> parameters;
    private final Factory<T> factory;

    /** Makes the serializer once the job's settings are known. */
    @FunctionalInterface
    public interface Factory<T> extends Serializable {
        TypeSerializer<T> create(SerializerConfig config);
    }

    /** The type of a class, given the types of its parameters by name. Together they must determine the serializer. */
    public ValueType(Class<?> valueClass, Map<String, TypeInformation<?>> parameters, Factory<T> factory) {
        this.valueClass = valueClass;
        this.parameters = new LinkedHashMap<>(new TreeMap<>(parameters));
        this.factory = factory;
    }

    @Override
    public TypeSerializer<T> createSerializer(SerializerConfig config) {
        return factory.create(config);
    }

    @Override
    @SuppressWarnings("unchecked") // A class literal cannot carry type arguments.
    public Class<T> getTypeClass() {
        return (Class<T>) valueClass;
    }

    @Override
    public Map<String, TypeInformation<?>> getGenericParameters() {
        return Collections.unmodifiableMap(parameters);
    }

    @Override
    public boolean isBasicType() {
        return false;
    }

    @Override
    public boolean isTupleType() {
        return false;
    }

    @Override
    public boolean isKeyType() {
        return false;
    }

    @Override
    public int getArity() {
        return 1;
    }

    @Override
    public int getTotalFields() {
        return 1;
    }

    @Override
    public boolean canEqual(Object other) {
        return other instanceof ValueType;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ValueType<?> that
                && valueClass == that.valueClass
                && parameters.equals(that.parameters);
    }

    @Override
    public int hashCode() {
        return 31 * valueClass.getName().hashCode() + parameters.hashCode();
    }

    @Override
    public String toString() {
        return valueClass.getSimpleName() + (parameters.isEmpty() ? "" : parameters.values());
    }
}
