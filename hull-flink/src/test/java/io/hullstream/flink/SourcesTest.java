package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.HullChange;
import io.hullstream.flink.testing.Cluster;
import io.hullstream.flink.testing.Feed;
import io.hullstream.flink.testing.Outlet;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamUtils;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.windowing.assigners.TumblingEventTimeWindows;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Whole jobs whose sources are idle, aligned or already partitioned. */
class SourcesTest {
    @RegisterExtension
    static final MiniClusterExtension CLUSTER = Cluster.onLoopback();

    private static final long SECOND = 1000;
    private static final TypeInformation<Ping> PINGS = TypeInformation.of(Ping.class);

    private final StreamExecutionEnvironment environment =
            StreamExecutionEnvironment.getExecutionEnvironment().setParallelism(1);

    @Test
    void theLastWindowFiresWhenAnInputIsIdleAsTheJobEnds() throws Exception {
        Feed<Ping> pointFeed = pings(new Feed<>(), 3).idle();
        Feed<Ping> queryFeed = pings(new Feed<Ping>().waitFor(pointFeed.played()), 20);
        DataStream<Ping> points = pointFeed.in(environment, PINGS);
        DataStream<Ping> queries = queryFeed.in(environment, PINGS);

        DataStream<Integer> counts = Hulls.onPlane(points.keyBy(Ping::key), Ping::x, Ping::y)
                .contains(queries.keyBy(Ping::key), Ping::x, Ping::y)
                .map(answer -> 1)
                .windowAll(TumblingEventTimeWindows.of(Duration.ofSeconds(10)))
                .reduce(Integer::sum);

        assertThat(new Outlet<>(counts).toTheEnd()).containsExactly(10, 10);
    }

    @Test
    void alignedPointsAreReadWhileTheQueriesHaveNoWatermark() throws Exception {
        WatermarkStrategy<Ping> aligned = GuardedWatermarks.of(Ping::time, Duration.ZERO)
                .withWatermarkAlignment("all", Duration.ofDays(1), Duration.ofMillis(20));
        Feed<Ping> queries = pings(new Feed<>(), 1).endless();
        Feed<Ping> points = pings(new Feed<>(), 3);
        // The rest come once Flink has had time to tell the sources how far they may read.
        Executor later = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS);
        points.waitFor(queries.played().thenRunAsync(() -> {}, later));
        pings(points, 3).endless();

        Outlet<Ping> read = new Outlet<>(points.in(environment, PINGS, aligned)
                .union(queries.in(environment, PINGS, aligned).name("Queries")));

        assertThat(read.start().await(7)).hasSize(7);
        read.cancel();
    }

    @Test
    void anOperatorOnAReinterpretedStreamMayHaveAnotherParallelism() throws Exception {
        DataStream<Ping> partitioned = Cluster.source(
                environment, List.of(new Ping("a", 1, 0, 0), new Ping("b", 2, 0, 0)), (ping, none) -> ping.time());

        DataStream<HullChange<String>> changes = Hulls.onPlane(
                        DataStreamUtils.reinterpretAsKeyedStream(partitioned, Ping::key), Ping::x, Ping::y)
                .changes()
                .setParallelism(3);

        assertThat(Cluster.run(changes)).map(HullChange::key).containsExactlyInAnyOrder("a", "b");
    }

    private static Feed<Ping> pings(Feed<Ping> feed, int count) {
        for (int second = 0; second < count; second++) {
            feed.record(new Ping("a", second * SECOND, second, 0), second * SECOND);
        }
        return feed;
    }
}
