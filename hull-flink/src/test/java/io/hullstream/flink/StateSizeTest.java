package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.event.HullEvent.NewPoint;
import io.hullstream.flink.internal.state.Growing;
import io.hullstream.flink.internal.state.StoredHull;
import io.hullstream.geometry.Space;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.util.function.BiFunctionWithException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a growing hull writes, counted in bytes of its own serializers. */
class StateSizeTest {
    private final Map<Object, Object> stored = new HashMap<>();
    private long written;

    @ParameterizedTest
    @ValueSource(ints = {1, 20, 64})
    void aSmallHullTakesSixteenBytesAVertexAndLittleMore(int vertices) throws Exception {
        StoredHull hull = load();
        for (int i = 0; i < vertices; i++) {
            hull.apply(new NewPoint(i, i, i * i));
        }
        hull.save();

        assertThat(stored).hasSize(1);
        assertThat(written).isEqualTo(16L * vertices + 21);
    }

    @Test
    void anInsertionInALargeHullWritesAThousandthOfItAndAnInteriorPointNothing() throws Exception {
        int vertices = 100_000;
        StoredHull hull = load();
        for (int i = 0; i < 2 * vertices; i++) {
            written = i == vertices ? 0 : written;
            hull.apply(new NewPoint(i, i, (double) i * i));
            hull.save();
        }
        assertThat(written / vertices).isLessThan(16L * vertices / 1000);

        written = 0;
        hull.apply(new NewPoint(2 * vertices, 1, 2));
        hull.save();
        assertThat(written).isZero();
    }

    private StoredHull load() throws Exception {
        return new Growing(Space.PLANE)
                .open(stub(States.class, (method, serializers) -> state(method, serializers)), false)
                .call();
    }

    private Object state(String kind, Object[] serializers) {
        if (kind.equals("serializer")) {
            return null;
        }
        Class<?> type = kind.equals("value") ? ValueState.class : MapState.class;
        return stub(type, (method, arguments) -> access(method, arguments, serializers));
    }

    @SuppressWarnings("unchecked")
    private Object access(String method, Object[] arguments, Object[] serializers) throws IOException {
        if (method.equals("update") || method.equals("put")) {
            DataOutputSerializer out = new DataOutputSerializer(1);
            ((TypeSerializer<Object>) serializers[serializers.length - 1])
                    .serialize(arguments[arguments.length - 1], out);
            written += out.length();
            stored.put(arguments.length == 1 ? "head" : arguments[0], arguments[arguments.length - 1]);
        }
        return null;
    }

    private static <T> T stub(Class<T> type, BiFunctionWithException<String, Object[], Object, IOException> calls) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> calls.apply(method.getName(), arguments)));
    }
}
