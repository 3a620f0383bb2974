package io.hullstream.flink.internal.operator;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.join.Key;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.State;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.util.function.ThrowingConsumer;

/** The keyed state of a DataStream operator. */
final class KeyedStates implements States {
    private final RuntimeContext runtime;
    private final Map<String, StateDescriptor<?, ?>> descriptors = new HashMap<>();
    private final List<State> registered = new ArrayList<>();

    KeyedStates(RuntimeContext runtime) {
        this.runtime = runtime;
    }

    /** Visits each key that has a value in the named value or list state. */
    <KEY> void forEachKey(KeyedStateBackend<Key<KEY>> backend, String name, ThrowingConsumer<KEY, Exception> visitor)
            throws Exception {
        backend.applyToAllKeys(
                VoidNamespace.INSTANCE,
                VoidNamespaceSerializer.INSTANCE,
                requireNonNull(descriptors.get(name)),
                (key, state) -> visitor.accept(requireNonNull(key.value())));
    }

    @Override
    public <VALUE> TypeSerializer<VALUE> serializer(TypeInformation<VALUE> type) {
        return runtime.createSerializer(type);
    }

    @Override
    public <VALUE> ValueState<VALUE> value(String name, TypeSerializer<VALUE> values) {
        return register(new ValueStateDescriptor<>(name, values), runtime::getState);
    }

    @Override
    public <VALUE> ListState<VALUE> list(String name, TypeSerializer<VALUE> elements) {
        return register(new ListStateDescriptor<>(name, elements), runtime::getListState);
    }

    @Override
    public <KEY, VALUE> MapState<KEY, VALUE> map(String name, TypeSerializer<KEY> keys, TypeSerializer<VALUE> values) {
        return register(new MapStateDescriptor<>(name, keys, values), runtime::getMapState);
    }

    @Override
    public boolean reusesRecords() {
        return runtime.isObjectReuseEnabled();
    }

    @Override
    public List<State> registered() {
        return List.copyOf(registered);
    }

    private <STATE extends State, DESCRIPTOR extends StateDescriptor<STATE, ?>> STATE register(
            DESCRIPTOR descriptor, Function<DESCRIPTOR, STATE> getter) {
        STATE state = getter.apply(descriptor);
        descriptors.put(descriptor.getName(), descriptor);
        registered.add(state);
        return state;
    }
}
