package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.Encounter;
import io.hullstream.flink.testing.Backend;
import io.hullstream.flink.testing.Cluster;
import io.hullstream.flink.testing.Feed;
import io.hullstream.flink.testing.Outlet;
import io.hullstream.geometry.Space;
import io.hullstream.testing.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.groups.OperatorMetricGroup;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An hour of New York harbour at parallelism 8: the right encounters, and no subtask with twice its share of work. */
class NewYorkTest {
    private static final int SUBTASKS = 8;
    private static final double WITHIN = 200;
    private static final InMemoryReporter METRICS = InMemoryReporter.createWithRetainedMetrics();

    @RegisterExtension
    static final MiniClusterExtension CLUSTER =
            Cluster.onLoopback(METRICS.addToConfiguration(new Configuration()), SUBTASKS);

    @Test
    void encountersEqualBruteForceAndTheWorkIsSpread() throws Exception {
        Traffic traffic =
                new Traffic(Space.EARTH, read(), Duration.ofMinutes(10).toMillis(), false);
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment(
                        Backend.HEAP.configuration())
                .setParallelism(SUBTASKS);
        Feed<Ping> feed = new Feed<>();
        traffic.pings().forEach(ping -> feed.record(ping, ping.time()));
        Hulls<String, Ping> hulls = traffic.hulls(feed.in(environment, TypeInformation.of(Ping.class)));
        Outlet<Encounter<String>> job = new Outlet<>(Encounters.of(hulls).within(WITHIN));
        List<Encounter<String>> found = job.toTheEnd();
        List<Encounter<String>> expected = traffic.encounters(WITHIN);

        assertThat(found).hasSameSizeAs(expected).hasSizeGreaterThan(1000);
        assertThat(new HashSet<>(found)).isEqualTo(new HashSet<>(expected));
        System.out.println(traffic.pings().size() + " fixes, " + found.size() + " events");

        Map<String, long[]> work = work(job.id());
        work.forEach((step, counts) ->
                System.out.println(step + ": " + Arrays.stream(counts).sum() + ", busiest " + busiestShare(counts)));
        assertThat(busiestShare(work.get("All"))).isLessThan(2);
        assertThat(busiestShare(work.get("Distances"))).isLessThan(2);
    }

    /** What each subtask has taken in at each step and in all, and how many distances it has measured. */
    private static Map<String, long[]> work(JobID job) {
        Map<String, long[]> work = new TreeMap<>();
        for (OperatorMetricGroup operator : METRICS.findOperatorMetricGroups(job, "Hull .*")) {
            Map<String, String> scope = operator.getAllVariables();
            int subtask = Integer.parseInt(scope.get("<subtask_index>"));
            long records = operator.getIOMetricGroup().getNumRecordsInCounter().getCount();
            work.computeIfAbsent(scope.get("<operator_name>"), name -> new long[SUBTASKS])[subtask] += records;
            work.computeIfAbsent("All", name -> new long[SUBTASKS])[subtask] += records;
        }
        METRICS.findGroups("Hull encounters").forEach(group -> {
            if (METRICS.getMetricsByGroup(group).get("numPairsMeasured") instanceof Counter measured) {
                int subtask = Integer.parseInt(group.getAllVariables().get("<subtask_index>"));
                work.computeIfAbsent("Distances", name -> new long[SUBTASKS])[subtask] += measured.getCount();
            }
        });
        return work;
    }

    private static double busiestShare(long[] counts) {
        return (double) Arrays.stream(counts).max().orElseThrow()
                * SUBTASKS
                / Arrays.stream(counts).sum();
    }

    private static List<Ping> read() throws IOException {
        return Files.readAllLines(PublicData.file("ais-new-york.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> new Ping(
                        row[3],
                        Instant.parse(row[0] + "Z").toEpochMilli(),
                        Double.parseDouble(row[1]),
                        Double.parseDouble(row[2])))
                .toList();
    }
}
