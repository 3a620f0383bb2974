package io.hullstream.flink.testing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.connector.source.lib.NumberSequenceSource;
import org.apache.flink.api.connector.source.lib.NumberSequenceSource.NumberSequenceSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * A source that plays a script of records and watermarks. It keeps no state, so a job that goes on from a savepoint can
 * be given the rest of the script. The cluster must be in this JVM.
 */
public final class Feed<T> {
    private static final Map<String, Feed<?>> FEEDS = new ConcurrentHashMap<>();

    private final List<Consumer<ReaderOutput<T>>> script = new ArrayList<>();
    private final CompletableFuture<Void> played = new CompletableFuture<>();
    private CompletableFuture<?> gate = CompletableFuture.completedFuture(null);
    private boolean ends = true;

    public Feed<T> record(T record, long time) {
        script.add(output -> output.collect(record, time));
        return this;
    }

    public Feed<T> watermark(long time) {
        script.add(output -> output.emitWatermark(new Watermark(time)));
        return this;
    }

    public Feed<T> idle() {
        script.add(ReaderOutput::markIdle);
        return this;
    }

    /** Holds the rest of the script back until something has happened. */
    public Feed<T> waitFor(CompletableFuture<?> event) {
        script.add(output -> gate = event);
        return this;
    }

    /** Stays open and silent at the end of the script. */
    public Feed<T> endless() {
        ends = false;
        return this;
    }

    public CompletableFuture<Void> played() {
        return played;
    }

    public SingleOutputStreamOperator<T> in(StreamExecutionEnvironment environment, TypeInformation<T> type) {
        return in(environment, type, WatermarkStrategy.noWatermarks());
    }

    public SingleOutputStreamOperator<T> in(
            StreamExecutionEnvironment environment, TypeInformation<T> type, WatermarkStrategy<T> watermarks) {
        String id = UUID.randomUUID().toString();
        FEEDS.put(id, this);
        return environment
                .fromSource(new Player<T>(id, ends), watermarks, "Feed", type)
                .setParallelism(1);
    }

    /** Flink's own source of numbers lends the parts that have nothing to do. */
    private record Player<T>(String id, boolean ends)
            implements Source<T, NumberSequenceSplit, Collection<NumberSequenceSplit>> {
        private static final NumberSequenceSource IDLE = new NumberSequenceSource(0, 0);

        @Override
        public Boundedness getBoundedness() {
            return ends ? Boundedness.BOUNDED : Boundedness.CONTINUOUS_UNBOUNDED;
        }

        @Override
        @SuppressWarnings("unchecked")
        public SourceReader<T, NumberSequenceSplit> createReader(SourceReaderContext context) {
            return new Reader<>((Feed<T>) FEEDS.get(id));
        }

        @Override
        public SplitEnumerator<NumberSequenceSplit, Collection<NumberSequenceSplit>> createEnumerator(
                SplitEnumeratorContext<NumberSequenceSplit> context) {
            return restoreEnumerator(context, List.of());
        }

        @Override
        public SplitEnumerator<NumberSequenceSplit, Collection<NumberSequenceSplit>> restoreEnumerator(
                SplitEnumeratorContext<NumberSequenceSplit> context, Collection<NumberSequenceSplit> splits) {
            return IDLE.restoreEnumerator(context, splits);
        }

        @Override
        public SimpleVersionedSerializer<NumberSequenceSplit> getSplitSerializer() {
            return IDLE.getSplitSerializer();
        }

        @Override
        public SimpleVersionedSerializer<Collection<NumberSequenceSplit>> getEnumeratorCheckpointSerializer() {
            return IDLE.getEnumeratorCheckpointSerializer();
        }
    }

    private static final class Reader<T> implements SourceReader<T, NumberSequenceSplit> {
        private final Feed<T> feed;
        private int next;

        Reader(Feed<T> feed) {
            this.feed = feed;
        }

        @Override
        public InputStatus pollNext(ReaderOutput<T> output) {
            if (!feed.gate.isDone()) {
                return InputStatus.NOTHING_AVAILABLE;
            }
            if (next < feed.script.size()) {
                feed.script.get(next++).accept(output);
                return InputStatus.MORE_AVAILABLE;
            }
            feed.played.complete(null);
            return feed.ends ? InputStatus.END_OF_INPUT : InputStatus.NOTHING_AVAILABLE;
        }

        @Override
        public CompletableFuture<Void> isAvailable() {
            return feed.played.isDone() ? new CompletableFuture<>() : feed.gate.thenRun(() -> {});
        }

        @Override
        public List<NumberSequenceSplit> snapshotState(long checkpoint) {
            return List.of();
        }

        @Override
        public void start() {
            // It needs no splits.
        }

        @Override
        public void addSplits(List<NumberSequenceSplit> splits) {
            // There are none.
        }

        @Override
        public void notifyNoMoreSplits() {
            // There are none.
        }

        @Override
        public void close() {
            // It holds nothing.
        }
    }
}
