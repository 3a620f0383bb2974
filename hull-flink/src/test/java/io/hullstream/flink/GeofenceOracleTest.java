package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.FenceEvent;
import io.hullstream.flink.data.GeofenceEvent;
import io.hullstream.flink.testing.Backend;
import io.hullstream.flink.testing.Cluster;
import io.hullstream.flink.testing.Outlet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The geofence whose positions name their hull, against the same oracle as drawn fences. */
class GeofenceOracleTest {
    @RegisterExtension
    static final MiniClusterExtension CLUSTER = Cluster.onLoopback();

    private static final List<String> KEYS = List.of("a", "b", "c");
    private static final int SUBJECTS = 3;

    /** The rules that {@link Geofence} can state. */
    private static final GeofenceOracle BY_COUNT = new GeofenceOracle(2.4731, 0, 2, 0, 30, 70);

    private final List<Ping> points = new ArrayList<>();
    private final List<Ask> positions = new ArrayList<>();

    @BeforeEach
    void generate() {
        Random random = new Random(1);
        for (String key : KEYS) {
            for (long time = 20; time < 1000; time += random.nextInt(1, 30)) {
                points.add(new Ping(
                        key, time, random.nextInt(-20, 21), random.nextInt(-20, 21), "m" + random.nextInt(5), false));
            }
            for (int subject = 0; subject < SUBJECTS; subject++) {
                for (Ping ping : GeofenceOracle.walk(random, key, 250)) {
                    Ask ask = Ask.at(key, ping.time(), ping.x(), ping.y());
                    ask.id = subject;
                    positions.add(ask);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"GROWING, HEAP", "WINDOW, ROCKSDB", "MEMBERS, ROCKSDB", "EXPIRING_MEMBERS, HEAP"})
    void eventsWithRecordsAreTheOracles(Memory memory, Backend backend) throws Exception {
        var subtasks = new Subtasks<>(backend, (pings, asks) -> withRecords(memory, pings, asks));

        Disorder.play(1, subtasks, points, positions);

        assertWithRecords(subtasks.output(), memory);
    }

    @ParameterizedTest
    @CsvSource({"GROWING, ROCKSDB", "WINDOW, HEAP"})
    void eventsWithNoRecordsAreTheOracles(Memory memory, Backend backend) throws Exception {
        var subtasks = new Subtasks<>(backend, (pings, asks) -> withNoRecords(memory, pings, asks));

        Disorder.play(2, subtasks, points, positions);

        assertWithNoRecords(subtasks.output(), memory);
    }

    @Test
    void batchExecutionGivesTheSame() throws Exception {
        var environment = StreamExecutionEnvironment.getExecutionEnvironment(Backend.HEAP.configuration());
        environment.setRuntimeMode(RuntimeExecutionMode.BATCH).setParallelism(2);
        var pings =
                Cluster.source(environment, points, (ping, none) -> ping.time()).keyBy(Ping::key);
        var asks =
                Cluster.source(environment, positions, (ask, none) -> ask.time).keyBy(ask -> ask.key);

        var plain = new Outlet<>(withNoRecords(Memory.WINDOW, pings, asks));
        var events = new Outlet<>(withRecords(Memory.WINDOW, pings, asks)).toTheEnd();

        assertWithRecords(events, Memory.WINDOW);
        assertWithNoRecords(plain.records(), Memory.WINDOW);
    }

    private static DataStream<GeofenceEvent<String, Ask>> withRecords(
            Memory memory, KeyedStream<Ping, String> pings, KeyedStream<Ask, String> asks) {
        return memory.applyTo(Hulls.onPlane(pings, Ping::x, Ping::y))
                .geofence(asks, ask -> ask.id, ask -> ask.x, ask -> ask.y, GeofenceOracle.CAUTIOUS.rulesWithSubjects());
    }

    private static DataStream<FenceEvent<String, Integer>> withNoRecords(
            Memory memory, KeyedStream<Ping, String> pings, KeyedStream<Ask, String> asks) {
        Geofence<Ask, Integer> rules = Geofence.of((Ask ask) -> ask.id, ask -> ask.x, ask -> ask.y)
                .margin(BY_COUNT.margin())
                .confirm(BY_COUNT.confirm())
                .dwell(Duration.ofMillis(BY_COUNT.dwell()))
                .idle(Duration.ofMillis(BY_COUNT.idle()));
        return memory.applyTo(Hulls.onPlane(pings, Ping::x, Ping::y)).geofence(asks, rules);
    }

    private void assertWithRecords(List<GeofenceEvent<String, Ask>> events, Memory memory) {
        assertThat(events.stream()
                        .map(event -> GeofenceOracle.describe(event, ask -> ask.id))
                        .sorted())
                .containsExactlyElementsOf(
                        expected(GeofenceOracle.CAUTIOUS, memory).sorted().toList());
        assertThat(events.stream().map(GeofenceEvent::transition).distinct()).hasSize(5);
    }

    private void assertWithNoRecords(List<FenceEvent<String, Integer>> events, Memory memory) {
        Stream<String> found = events.stream()
                .map(event -> GeofenceOracle.describe(
                        event.key(), event.subject(), event.time(), event.transition(), event.distance(), null));
        assertThat(found.sorted())
                .containsExactlyElementsOf(expected(BY_COUNT, memory)
                        .map(event -> event.replaceAll("PT.*", "null"))
                        .sorted()
                        .toList());
    }

    private Stream<String> expected(GeofenceOracle oracle, Memory memory) {
        return KEYS.stream()
                .flatMap(key -> IntStream.range(0, SUBJECTS).boxed().flatMap(subject -> {
                    List<Ping> track = positions.stream()
                            .filter(ask -> ask.key.equals(key) && ask.id == subject)
                            .map(ask -> new Ping(key, ask.time, ask.x, ask.y))
                            .toList();
                    Function<Ping, GeofenceOracle.Area> hull = ping -> GeofenceOracle.Area.hullOf(memory.pointsAt(
                            ping.time(),
                            points.stream().filter(point -> point.key().equals(key))));
                    return oracle.events(key, subject, track, hull, true).stream();
                }));
    }
}
