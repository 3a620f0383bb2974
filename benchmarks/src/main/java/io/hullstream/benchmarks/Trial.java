package io.hullstream.benchmarks;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** One run of one variant, timed from its first record to its last verdict, so that starting Flink does not count. */
final class Trial {
    private static final Duration WARM_UP = Duration.ofSeconds(8);
    private static final double DISTANCE_TOLERANCE = 1e-9;

    /** The cluster is in this JVM and runs one trial at a time, so its source and sink find the trial here. */
    private static volatile @Nullable Trial current;

    private final Workload workload;
    private long startNanos;
    private long endNanos;
    private long verdicts;
    private long outside;
    private double distances;

    private Trial(Workload workload) {
        this.workload = workload;
    }

    /** Runs a variant for the same time however fast it is, so that the JIT compiler has done most of its work. */
    static void warmUp(Workload workload, Backend backend, Variant variant) throws Exception {
        long end = System.nanoTime() + WARM_UP.toNanos();
        while (System.nanoTime() < end) {
            JobClient job = new Trial(workload).start(backend, variant);
            try {
                job.getJobExecutionResult().get(end - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException warmEnough) {
                job.cancel()
                        .thenCombine(job.getJobExecutionResult(), (asked, result) -> result)
                        .exceptionally(cancelled -> null)
                        .get();
            }
        }
    }

    static Trial run(Workload workload, Backend backend, Variant variant) throws Exception {
        Trial trial = new Trial(workload);
        trial.start(backend, variant).getJobExecutionResult().get();
        return trial;
    }

    private JobClient start(Backend backend, Variant variant) throws Exception {
        Configuration configuration = new Configuration()
                .set(StateBackendOptions.STATE_BACKEND, backend.setting())
                .set(CoreOptions.DEFAULT_PARALLELISM, 1)
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(PipelineOptions.OBJECT_REUSE, true)
                .set(RestOptions.BIND_ADDRESS, "127.0.0.1")
                .set(JobManagerOptions.BIND_HOST, "127.0.0.1")
                .set(TaskManagerOptions.BIND_HOST, "127.0.0.1")
                .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(512));
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(configuration);
        DataStream<Event> events = environment.fromSource(
                new DataGeneratorSource<>(
                        index -> running().event(index.intValue()), workload.size(), EventSerializer.TYPE),
                WatermarkStrategy.<Event>forBoundedOutOfOrderness(Workload.DISORDER)
                        .withTimestampAssigner((event, none) -> event.time()),
                "Events");
        variant.build(
                        events.filter(event -> !event.query()).keyBy(Event::key),
                        events.filter(Event::query).keyBy(Event::key))
                .sinkTo(context -> running().new Tally());
        current = this;
        System.gc();
        return environment.executeAsync();
    }

    double recordsPerSecond() {
        return workload.size() * 1e9 / (endNanos - startNanos);
    }

    /** Fails unless both gave as many verdicts, as many of them outside, and the same sum of distances. */
    void requireSameAnswers(Trial other) {
        if (verdicts != other.verdicts
                || outside != other.outside
                || Math.abs(distances - other.distances) > DISTANCE_TOLERANCE * distances) {
            throw new IllegalStateException("The variants disagree: " + answers() + ", against " + other.answers());
        }
    }

    private String answers() {
        return verdicts + " verdicts with " + outside + " outside by " + distances;
    }

    private static Trial running() {
        return requireNonNull(current);
    }

    private Event event(int index) {
        if (index == 0) {
            startNanos = System.nanoTime();
        }
        return workload.event(index);
    }

    private final class Tally implements SinkWriter<Verdict> {
        @Override
        public void write(Verdict verdict, Context context) {
            verdicts++;
            outside += verdict.outside() ? 1 : 0;
            distances += Double.isFinite(verdict.distance()) ? verdict.distance() : 0;
        }

        @Override
        public void flush(boolean endOfInput) {
            endNanos = System.nanoTime();
        }

        @Override
        public void close() {
            // There is nothing to release.
        }
    }
}
