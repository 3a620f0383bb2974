package io.hullstream.cli.job;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.console.Progress;
import io.hullstream.cli.console.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.FileUtils;

/** One job on an embedded cluster that listens on loopback only. It takes rows in any order, and none is late. */
public final class LocalJob implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String ROWS_READ = "rows read";
    private static final long SORT_BYTES = 64L << 20;
    private static final long POLL_SECONDS = 1;

    private final Console console;
    private final StreamExecutionEnvironment environment;
    private final Path folder;
    private final Spool spool;
    private final boolean hasSettings;
    private final Thread cleanUp = new Thread(this::deleteFolder);
    private long lastTime = Row.NO_TIME;

    public LocalJob(Configuration settings, Console console) throws IOException {
        this.console = console;
        this.environment = environment(settings);
        this.hasSettings = !settings.keySet().isEmpty();
        this.folder = Files.createTempDirectory("hull");
        this.spool = new Spool(folder, SORT_BYTES);
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    public void add(Row row) {
        try {
            spool.add(row);
            lastTime = Math.max(lastTime, row.time());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public long lastTime() {
        return lastTime;
    }

    /** Runs a pipeline on the rows that were added, and hands over its results as they come. */
    public <T> void run(Function<DataStream<Row>, DataStream<T>> pipeline, Consumer<T> results) throws Exception {
        FileSource<Row> source = FileSource.forRecordStreamFormat(
                        new RowFormat(),
                        org.apache.flink.core.fs.Path.fromLocalFile(
                                spool.finish().toFile()))
                .build();
        WatermarkStrategy<Row> watermarks = WatermarkStrategy.<Row>forGenerator(context -> new SortedWatermarks())
                .withTimestampAssigner((row, none) -> row.time());
        DataStream<Row> rows = environment
                .fromSource(source, watermarks, "Rows")
                .uid("rows")
                .setParallelism(1)
                .map(new Tally())
                .uid("tally")
                .setParallelism(1);
        try (CloseableIterator<T> output = pipeline.apply(rows).collectAsync()) {
            JobClient client = start();
            try (Progress progress = new Progress(console, "Running", () -> (double) rowsRead(client) / spool.size())) {
                output.forEachRemaining(results);
            }
            client.getJobExecutionResult().get();
        }
    }

    @Override
    public void close() {
        deleteFolder();
        Runtime.getRuntime().removeShutdownHook(cleanUp);
    }

    private JobClient start() throws Exception {
        try {
            return environment.executeAsync("hull");
        } catch (Exception failure) {
            if (hasSettings) {
                throw new Refusal(
                        "Flink cannot start the job: " + Refusal.rootCause(failure) + ". Check the -D settings.");
            }
            throw failure;
        }
    }

    private void deleteFolder() {
        FileUtils.deleteDirectoryQuietly(folder.toFile());
    }

    private static StreamExecutionEnvironment environment(Configuration settings) {
        Configuration configuration = new Configuration()
                .set(CoreOptions.DEFAULT_PARALLELISM, 1)
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(PipelineOptions.OBJECT_REUSE, true)
                .set(RestartStrategyOptions.RESTART_STRATEGY, "none")
                // Progress comes with the heartbeats. A lost one only means that this machine is busy.
                .set(HeartbeatManagerOptions.HEARTBEAT_INTERVAL, Duration.ofSeconds(POLL_SECONDS))
                .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofHours(1));
        configuration.addAll(settings);
        List.of(
                        RestOptions.ADDRESS,
                        RestOptions.BIND_ADDRESS,
                        JobManagerOptions.ADDRESS,
                        JobManagerOptions.BIND_HOST,
                        TaskManagerOptions.HOST,
                        TaskManagerOptions.BIND_HOST)
                .forEach(option -> configuration.set(option, LOOPBACK));
        try {
            return StreamExecutionEnvironment.createLocalEnvironment(configuration);
        } catch (IllegalArgumentException | IllegalConfigurationException wrong) {
            throw new Refusal("Flink refuses a -D setting: " + wrong.getMessage());
        }
    }

    private static long rowsRead(JobClient client) {
        try {
            return (Long)
                    client.getAccumulators().get(POLL_SECONDS, TimeUnit.SECONDS).getOrDefault(ROWS_READ, 0L);
        } catch (InterruptedException | ExecutionException | TimeoutException notRunning) {
            return 0;
        }
    }

    private static final class Tally extends RichMapFunction<Row, Row> {
        private static final long serialVersionUID = 1L;

        private final LongCounter rows = new LongCounter();

        @Override
        public void open(OpenContext context) {
            getRuntimeContext().addAccumulator(ROWS_READ, rows);
        }

        @Override
        public Row map(Row row) {
            rows.add(1L);
            return row;
        }
    }
}
