package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.hullstream.codec.HullCodec;
import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.HullChange;
import io.hullstream.flink.data.HullKryoSerializer;
import io.hullstream.flink.data.HullTypes;
import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.testing.Backend;
import io.hullstream.flink.testing.Cluster;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.incremental.IncrementalHull;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.apache.flink.api.java.typeutils.GenericTypeInfo;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.OutputTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole jobs on a MiniCluster, none of which may use Kryo unless it says so. */
class JobTest {
    @RegisterExtension
    static final MiniClusterExtension CLUSTER = Cluster.onLoopback();

    private static final AtomicInteger ANSWERS_UNTIL_FAILURE = new AtomicInteger();

    /** A key that is no string. */
    public record Vessel(String flag, int number) {}

    /** A record whose parts may be missing. */
    public record Report(Vessel vessel, long time, Double lon, Double lat) {}

    /** A record with a hull in it. */
    public record Fence(
            String name, @TypeInfo(HullTypes.Factory.class) ConvexPolygon area) {}

    /** No POJO, so Flink hands it to Kryo. */
    static final class Paddock {
        private final ConvexPolygon fixed;
        private final IncrementalHull growing;

        Paddock(ConvexPolygon fixed) {
            this.fixed = fixed;
            this.growing = new IncrementalHull(fixed.space());
            growing.addAll(fixed);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GROWING, HEAP, STREAMING, PLANE, 1, false",
        "GROWING, HEAP, STREAMING, EARTH, 3, true",
        "GROWING, ROCKSDB, STREAMING, PLANE, 3, true",
        "GROWING, ROCKSDB, STREAMING, EARTH, 2, false",
        "GROWING, HEAP, BATCH, PLANE, 3, true",
        "GROWING, HEAP, BATCH, EARTH, 1, false",
        "WINDOW, ROCKSDB, STREAMING, EARTH, 2, true",
        "WINDOW, HEAP, BATCH, PLANE, 2, false",
        "MEMBERS, ROCKSDB, STREAMING, PLANE, 3, true",
        "EXPIRING_MEMBERS, HEAP, BATCH, EARTH, 2, true"
    })
    void resultsAreTheSameInEveryKindOfExecution(
            Memory memory,
            Backend backend,
            RuntimeExecutionMode mode,
            Space space,
            int parallelism,
            boolean objectReuse)
            throws Exception {
        Scenario scenario = new Scenario(space, memory, parallelism);
        StreamExecutionEnvironment environment =
                StreamExecutionEnvironment.getExecutionEnvironment(backend.configuration()
                        .set(ExecutionOptions.RUNTIME_MODE, mode)
                        .set(PipelineOptions.OBJECT_REUSE, objectReuse));
        environment.setParallelism(parallelism);

        assertThat(Scenario.byId(Cluster.run(join(environment, scenario))))
                .containsExactlyElementsOf(scenario.answers());
        assertThat(Scenario.byKey(
                        Cluster.run(scenario.hulls(pings(environment, scenario)).changes())))
                .isEqualTo(scenario.changes());
    }

    @Test
    void batchExecutionNeedNotSortItsInputs() throws Exception {
        Scenario scenario = new Scenario(Space.PLANE, Memory.GROWING, 6);
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment(Backend.HEAP
                .configuration()
                .set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.BATCH)
                .set(ExecutionOptions.SORT_INPUTS, false)
                .set(ExecutionOptions.USE_BATCH_STATE_BACKEND, false));

        assertThat(Scenario.byId(Cluster.run(join(environment, scenario))))
                .containsExactlyElementsOf(scenario.answers());
    }

    @ParameterizedTest
    @CsvSource({"hashmap, HEAP", "rocksdb, ROCKSDB", "rocksdb, HEAP"})
    void everyQueryIsAnsweredOnceThroughAFailure(String backend, String timers) throws Exception {
        Configuration settings = Backend.HEAP.configuration().set(StateBackendOptions.STATE_BACKEND, backend);
        settings.setString("state.backend.rocksdb.timer-service.factory", timers);
        answerThroughAFailure(settings, UnaryOperator.identity());
    }

    /** The operator uses ForSt's synchronous state, whether or not the stream asks for the asynchronous one. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyQueryIsAnsweredOnceThroughAFailureOnForSt(boolean askForAsyncState) throws Exception {
        assumeFalse(EnvironmentInformation.getVersion().startsWith("1."), "ForSt needs Flink 2");
        answerThroughAFailure(
                Backend.HEAP.configuration().set(StateBackendOptions.STATE_BACKEND, "forst"),
                pings -> askForAsyncState ? pings.enableAsyncState() : pings);
    }

    private static void answerThroughAFailure(Configuration settings, UnaryOperator<KeyedStream<Ping, String>> keyed)
            throws Exception {
        Scenario scenario = new Scenario(Space.PLANE, Memory.GROWING, 5);
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment(
                settings.set(RestartStrategyOptions.RESTART_STRATEGY, "fixed-delay")
                        .set(RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_DELAY, Duration.ZERO));
        environment.setParallelism(2).enableCheckpointing(10);
        ANSWERS_UNTIL_FAILURE.set(scenario.asks().size() / 2);

        DataStream<Answer<Ask, Result>> joined = join(environment, scenario, keyed.apply(pings(environment, scenario)));
        DataStream<Answer<Ask, Result>> answers = joined.filter(answer -> {
            Thread.sleep(1);
            if (ANSWERS_UNTIL_FAILURE.decrementAndGet() == 0) {
                throw new IOException("A failure on purpose");
            }
            return true;
        });

        assertThat(Scenario.byId(Cluster.run(answers))).containsExactlyElementsOf(scenario.answers());
        assertThat(ANSWERS_UNTIL_FAILURE).hasNegativeValue();
    }

    @ParameterizedTest
    @EnumSource(names = {"STREAMING", "BATCH"})
    void recordsWithMissingPartsNeverFailTheJob(RuntimeExecutionMode mode) throws Exception {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment(
                Backend.HEAP.configuration().set(ExecutionOptions.RUNTIME_MODE, mode));
        Vessel vessel = new Vessel("NO", 7);
        List<Report> bad = List.of(
                new Report(null, 2, 5.0, 60.0), new Report(vessel, 3, null, 60.0), new Report(vessel, 4, 5.0, 91.0));
        List<Report> reports = new ArrayList<>(bad);
        reports.add(new Report(vessel, 1, 5.0, 60.0));
        OutputTag<Rejected<Report>> tag = new OutputTag<>("rejected") {};

        var changes = Hulls.onEarth(
                        Cluster.source(environment, reports, (report, none) -> report.time())
                                .keyBy(Report::vessel),
                        Report::lon,
                        Report::lat)
                .sideOutputRejectedData(tag)
                .changes();
        CloseableIterator<Rejected<Report>> rejected =
                changes.getSideOutput(tag).collectAsync();

        assertThat(Cluster.run(changes))
                .containsExactly(
                        new HullChange<>(vessel, 1, ConvexPolygon.of(Space.EARTH, List.of(new Point(5, 60))), false));
        assertThat(rejected).toIterable().extracting(Rejected::record).containsExactlyInAnyOrderElementsOf(bad);
    }

    /** Flink takes this for a key. */
    @SuppressWarnings("checkstyle:EqualsHashCode")
    public static final class Unequal {
        public int number;

        @Override
        public int hashCode() {
            return number;
        }
    }

    @Test
    void whatWouldLoseAnswersIsRefusedAtOnce() {
        StreamExecutionEnvironment environment =
                new StreamExecutionEnvironment().setRuntimeMode(RuntimeExecutionMode.BATCH);
        DataStream<Ping> pings = environment.fromData(new Ping("a", 0, 0, 0));
        Hulls<String, Ping> hulls = Hulls.onPlane(pings.keyBy(Ping::key), Ping::x, Ping::y);

        assertThatThrownBy(() -> Hulls.onPlane(pings.keyBy(ping -> new Unequal()), Ping::x, Ping::y))
                .hasMessageContaining("key needs equals");
        assertThatThrownBy(() -> hulls.members(ping -> new byte[1])).hasMessageContaining("member needs equals");
        assertThatThrownBy(() -> hulls.inArrivalOrder().changes()).hasMessageContaining("Batch execution");
    }

    @Test
    void arrivalOrderIsRefusedWhereFlinkPicksBatchExecutionItself() {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment(
                Backend.HEAP.configuration().set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.AUTOMATIC));
        DataStream<Ping> pings = environment.fromData(new Ping("a", 0, 0, 0));

        assertThatThrownBy(() -> Cluster.run(Hulls.onPlane(pings.keyBy(Ping::key), Ping::x, Ping::y)
                        .inArrivalOrder()
                        .changes()))
                .hasStackTraceContaining("Batch execution keeps no order");
    }

    @Test
    void aHullTravelsInsideAUsersRecord() throws Exception {
        Scenario scenario = new Scenario(Space.EARTH, Memory.GROWING, 1);
        StreamExecutionEnvironment environment =
                StreamExecutionEnvironment.getExecutionEnvironment(Backend.HEAP.configuration());

        DataStream<Fence> fences = scenario.hulls(pings(environment, scenario))
                .changes()
                .map(change -> new Fence(change.key(), change.hull()));

        assertThat(new HashSet<>(Cluster.run(fences.rebalance().filter(fence -> true))))
                .isEqualTo(scenario.changes().stream()
                        .map(change -> new Fence(change.key(), change.hull()))
                        .collect(Collectors.toSet()));
    }

    @Test
    void kryoCarriesHullsInsideAGenericType() throws Exception {
        Scenario scenario = new Scenario(Space.EARTH, Memory.GROWING, 1);
        StreamExecutionEnvironment environment =
                StreamExecutionEnvironment.getExecutionEnvironment(HullKryoSerializer.registerIn(new Configuration()));

        DataStream<Paddock> paddocks =
                scenario.hulls(pings(environment, scenario)).changes().map(change -> new Paddock(change.hull()));
        List<Paddock> arrived = Cluster.run(paddocks.rebalance().filter(paddock -> true));

        assertThat(paddocks.getType()).isInstanceOf(GenericTypeInfo.class);
        assertThat(arrived).allMatch(paddock -> paddock.growing.toPolygon().equals(paddock.fixed));
        assertThat(arrived.stream().map(paddock -> paddock.fixed).collect(Collectors.toSet()))
                .isEqualTo(scenario.changes().stream().map(HullChange::hull).collect(Collectors.toSet()));

        DataOutputSerializer bytes = new DataOutputSerializer(1);
        paddocks.getType()
                .createSerializer(environment.getConfig().getSerializerConfig())
                .serialize(arrived.get(0), bytes);
        assertThat(bytes.getCopyOfBuffer()).containsSequence(HullCodec.encode(arrived.get(0).fixed));
    }

    private static KeyedStream<Ping, String> pings(StreamExecutionEnvironment environment, Scenario scenario) {
        return Cluster.source(environment, scenario.pings(), (ping, none) -> ping.time())
                .keyBy(Ping::key);
    }

    private static DataStream<Answer<Ask, Result>> join(StreamExecutionEnvironment environment, Scenario scenario) {
        return join(environment, scenario, pings(environment, scenario));
    }

    private static DataStream<Answer<Ask, Result>> join(
            StreamExecutionEnvironment environment, Scenario scenario, KeyedStream<Ping, String> pings) {
        return scenario.join(
                scenario.hulls(pings),
                Cluster.source(environment, scenario.asks(), (ask, none) -> ask.time)
                        .keyBy(ask -> ask.key));
    }
}
