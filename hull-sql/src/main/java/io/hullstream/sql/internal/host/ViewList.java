package io.hullstream.sql.internal.host;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;

/** A short list in one entry of a view: its elements end to end. */
record ViewList<T>(ViewStates states, String name, TypeSerializer<T> elements) implements ListState<T> {
    @Override
    public Iterable<T> get() throws IOException {
        List<T> all = new ArrayList<>();
        byte[] bytes = states.fetch(name);
        DataInputDeserializer in = bytes == null ? new DataInputDeserializer() : new DataInputDeserializer(bytes);
        while (in.available() > 0) {
            all.add(elements.deserialize(in));
        }
        return all;
    }

    @Override
    public void add(T element) throws IOException {
        addAll(List.of(element));
    }

    @Override
    public void addAll(List<T> more) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(Objects.requireNonNullElse(states.fetch(name), new byte[0]));
        for (T element : more) {
            bytes.write(states.encode(element, elements));
        }
        states.store(name, bytes.size() == 0 ? null : bytes.toByteArray());
    }

    @Override
    public void update(List<T> all) throws IOException {
        clear();
        addAll(all);
    }

    @Override
    public void clear() {
        states.store(name, null);
    }
}
