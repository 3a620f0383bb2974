package io.hullstream.flink.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;

/** What a stream emits, as it is emitted. The cluster must be in this JVM. */
public final class Outlet<T> {
    private static final Map<String, Outlet<?>> OUTLETS = new ConcurrentHashMap<>();
    private static final long PATIENCE_SECONDS = 120;
    private static final int ATTEMPTS = 300;

    private final List<T> records = Collections.synchronizedList(new ArrayList<>());
    private final StreamExecutionEnvironment environment;
    private JobClient job;

    public Outlet(DataStream<T> stream) {
        String id = UUID.randomUUID().toString();
        OUTLETS.put(id, this);
        stream.sinkTo(new Drain<>(id));
        this.environment = stream.getExecutionEnvironment();
    }

    public List<T> records() {
        return List.copyOf(records);
    }

    public JobID id() {
        return job.getJobID();
    }

    /** Runs the job until its inputs end. */
    public List<T> toTheEnd() throws Exception {
        return start().awaitEnd();
    }

    public Outlet<T> start() throws Exception {
        job = environment.executeAsync();
        return this;
    }

    public List<T> awaitEnd() throws Exception {
        job.getJobExecutionResult().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        return records();
    }

    /** Waits until there are so many records. */
    public List<T> await(int count) throws Exception {
        await(() -> records.size() >= count);
        return records();
    }

    /** Stops the job once the feeds are played, and gives the path of a canonical savepoint. */
    public String stopAfter(Path folder, Feed<?>... feeds) throws Exception {
        await(() -> Stream.of(feeds).allMatch(feed -> feed.played().isDone()));
        for (int attempt = 1; ; attempt++) {
            try {
                return job.stopWithSavepoint(false, folder.toUri().toString(), SavepointFormatType.CANONICAL)
                        .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (ExecutionException refused) {
                // Tasks downstream of the feeds may still be starting.
                if (attempt == ATTEMPTS
                        || ExceptionUtils.findThrowableWithMessage(refused, "Not all required tasks")
                                .isEmpty()) {
                    throw refused;
                }
                Thread.sleep(100);
            }
        }
    }

    public void cancel() throws Exception {
        job.cancel().get();
        job.getJobExecutionResult().exceptionally(cancelled -> null).get();
    }

    private void await(BooleanSupplier condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        CompletableFuture<?> result = job.getJobExecutionResult();
        while (!condition.getAsBoolean()) {
            if (result.isCompletedExceptionally()) {
                result.get();
            }
            assertThat(deadline - System.nanoTime())
                    .as("patience, with %s", records)
                    .isPositive();
            Thread.sleep(10);
        }
    }

    private record Drain<T>(String id) implements Sink<T> {
        @Override
        @SuppressWarnings("unchecked")
        public SinkWriter<T> createWriter(WriterInitContext context) {
            List<T> records = ((Outlet<T>) OUTLETS.get(id)).records;
            return new SinkWriter<>() {
                @Override
                public void write(T record, Context ignored) {
                    records.add(record);
                }

                @Override
                public void flush(boolean endOfInput) {
                    // Nothing is held back.
                }

                @Override
                public void close() {
                    // It holds nothing.
                }
            };
        }
    }
}
