package io.hullstream.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.checkpoint.AbstractCheckpointStats;
import org.apache.flink.runtime.checkpoint.FailedCheckpointStats;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.graph.StreamGraph;

/** A cluster in this JVM for one endless job. Unlike a local environment, it shows Flink's checkpoint statistics. */
final class LocalCluster implements AutoCloseable {
    private static final int CHECKPOINTS_REMEMBERED = 1000;
    private static final long POLL_MILLIS = 100;

    private final JobID id = new JobID();
    private final MiniCluster cluster;

    LocalCluster(Configuration settings) throws Exception {
        this.cluster = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(new Configuration(settings)
                        .set(RestOptions.BIND_PORT, "0")
                        .set(WebOptions.CHECKPOINTS_HISTORY_SIZE, CHECKPOINTS_REMEMBERED))
                .build());
        cluster.start();
    }

    /** Gives a future that fails if the job ends. */
    CompletableFuture<Void> submit(StreamGraph job) throws Exception {
        JobGraph graph = job.getJobGraph(getClass().getClassLoader(), id);
        cluster.submitJob(graph).get();
        return cluster.requestJobResult(id).thenAccept(result -> {
            throw new IllegalStateException(
                    "The job has ended", result.getSerializedThrowable().orElse(null));
        });
    }

    /** The end-to-end durations of the checkpoints that ran between two times. Waits for any that is unfinished. */
    double[] checkpointMillis(long from, long until) throws Exception {
        while (true) {
            List<AbstractCheckpointStats> begun = requireNonNull(
                            cluster.getExecutionGraph(id).get().getCheckpointStatsSnapshot())
                    .getHistory()
                    .getCheckpoints()
                    .stream()
                    .filter(checkpoint -> checkpoint.getTriggerTimestamp() <= until)
                    .filter(checkpoint -> !racedWithASource(checkpoint))
                    .toList();
            if (begun.stream().allMatch(checkpoint -> checkpoint.getStatus().isCompleted())) {
                return begun.stream()
                        .filter(checkpoint -> checkpoint.getLatestAckTimestamp() >= from)
                        .mapToDouble(AbstractCheckpointStats::getEndToEndDuration)
                        .toArray();
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    @Override
    public void close() {
        cluster.closeAsync().join();
    }

    /** Flink gives up a checkpoint that it triggers just as a bounded source closes. Any other failure is fatal. */
    private static boolean racedWithASource(AbstractCheckpointStats checkpoint) {
        if (!(checkpoint instanceof FailedCheckpointStats failed)) {
            return false;
        }
        if (!String.valueOf(failed.getFailureMessage()).contains("unknown task")) {
            throw new IllegalStateException("A checkpoint has failed: " + failed.getFailureMessage());
        }
        return true;
    }
}
