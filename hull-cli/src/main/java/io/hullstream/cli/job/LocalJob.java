package io.hullstream.cli.job;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.console.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.FileUtils;

/** One job on an embedded cluster that listens on loopback only. It takes rows in any order, and none is late. */
public final class LocalJob implements AutoCloseable {

    private static final String ROWS_READ = "rows read";
    private static final long SORT_BYTES = 64L << 20;

    private final Console console;
    private final StreamExecutionEnvironment environment;
    private final Path folder;
    private final RowSorter sorter;

    private final Thread cleanUp = new Thread(this::deleteFolder);
    private long lastTime = Row.NO_TIME;

    public LocalJob(Configuration settings, Console console) throws IOException {
        this.console = console;
        this.environment = EmbeddedCluster.environment(settings);
        this.folder = Files.createTempDirectory("hull");
        this.sorter = new RowSorter(folder, SORT_BYTES);
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    public void add(Row row) {
        try {
            sorter.add(row);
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
                                sorter.finish().toFile()))
                .build();
        WatermarkStrategy<Row> watermarks = WatermarkStrategy.<Row>forGenerator(context -> new SortedWatermarks())
                .withTimestampAssigner((row, none) -> row.time());
        DataStream<Row> rows = environment
                .fromSource(source, watermarks, "Rows")
                .uid("rows")
                .setParallelism(1)
                .map(new RowCounter())
                .uid("tally")
                .setParallelism(1);
        try (CloseableIterator<T> output = pipeline.apply(rows).collectAsync()) {
            JobClient client = EmbeddedCluster.start(environment, "hull");
            try (Progress progress =
                    new Progress(console, "Running", () -> (double) rowsRead(client) / sorter.size())) {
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

    private void deleteFolder() {
        FileUtils.deleteDirectoryQuietly(folder.toFile());
    }

    private static long rowsRead(JobClient client) {
        try {
            return (Long) client.getAccumulators()
                    .get(EmbeddedCluster.HEARTBEAT.toMillis(), TimeUnit.MILLISECONDS)
                    .getOrDefault(ROWS_READ, 0L);
        } catch (InterruptedException | ExecutionException | TimeoutException notRunning) {
            return 0;
        }
    }

    private static final class RowCounter extends RichMapFunction<Row, Row> {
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
