package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.HullChange;
import io.hullstream.flink.testing.Backend;
import io.hullstream.flink.testing.Cluster;
import io.hullstream.flink.testing.Feed;
import io.hullstream.flink.testing.Outlet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole jobs in which much falls due at once. The counters are static because the cluster is in this JVM. */
class LargeJobTest {
    @RegisterExtension
    static final MiniClusterExtension CLUSTER = Cluster.onLoopback();

    private static final int COUNT = 5000;
    private static final TypeInformation<Ping> PINGS = TypeInformation.of(Ping.class);
    private static final AtomicInteger POINTS_READ = new AtomicInteger();
    private static final AtomicInteger ANSWERS_AT_CHECKPOINT = new AtomicInteger();

    /** Each point is a vertex, and has a change of its own. */
    @Test
    void inBatchExecutionOneKeysPointsDoNotPileUp() throws Exception {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment();
        environment.setRuntimeMode(RuntimeExecutionMode.BATCH).setParallelism(1);
        List<Ping> newestFirst = IntStream.range(0, 200)
                .mapToObj(age -> new Ping("a", -age, age, age * age))
                .toList();
        DataStream<Ping> pings = environment
                .fromData(newestFirst)
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.<Ping>noWatermarks().withTimestampAssigner((ping, none) -> ping.time()));
        POINTS_READ.set(0);

        DataStream<Integer> waiting = Hulls.onPlane(pings.keyBy(Ping::key), LargeJobTest::countedX, Ping::y)
                .changes()
                .map(change -> POINTS_READ.get() - change.hull().vertexCount());

        assertThat(Cluster.run(waiting)).hasSize(200).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"HEAP, 0", "HEAP, 64", "ROCKSDB, 64"})
    void aCheckpointInterruptsAWatermarkThatReleasesManyKeys(Backend backend, int cacheMebibytes) throws Exception {
        StreamExecutionEnvironment environment =
                StreamExecutionEnvironment.getExecutionEnvironment(backend.configuration()
                        .set(CheckpointingOptions.ENABLE_UNALIGNED, true)
                        .set(CheckpointingOptions.ENABLE_UNALIGNED_INTERRUPTIBLE_TIMERS, true));
        environment.setParallelism(1).enableCheckpointing(200);
        Feed<Ping> feed = new Feed<Ping>().endless();
        for (int key = 0; key < COUNT; key++) {
            feed.record(new Ping("key " + key, 1, 0, 0), 1);
        }
        ANSWERS_AT_CHECKPOINT.set(0);

        Outlet<String> keys = new Outlet<>(
                Hulls.onPlane(feed.watermark(1).in(environment, PINGS).keyBy(Ping::key), Ping::x, Ping::y)
                        .cacheSize(MemorySize.ofMebiBytes(cacheMebibytes))
                        .changes()
                        .map(new SlowUntilCheckpoint()));

        assertThat(keys.start().await(COUNT)).hasSize(COUNT).doesNotHaveDuplicates();
        assertThat(ANSWERS_AT_CHECKPOINT.get()).isStrictlyBetween(0, COUNT);
        keys.cancel();
    }

    private static double countedX(Ping ping) {
        POINTS_READ.incrementAndGet();
        return ping.x();
    }

    /** Notes how many results had passed at the first checkpoint that follows a result. */
    private static final class SlowUntilCheckpoint
            implements MapFunction<HullChange<String>, String>, CheckpointedFunction {
        private static final long serialVersionUID = 1L;

        private int results;

        @Override
        public String map(HullChange<String> change) throws InterruptedException {
            results++;
            if (ANSWERS_AT_CHECKPOINT.get() == 0) {
                Thread.sleep(5);
            }
            return change.key();
        }

        @Override
        public void snapshotState(FunctionSnapshotContext context) {
            ANSWERS_AT_CHECKPOINT.compareAndSet(0, results);
        }

        @Override
        public void initializeState(FunctionInitializationContext context) {
            // The job is never restored.
        }
    }
}
