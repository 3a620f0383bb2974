package io.hullstream.flink;

import io.hullstream.flink.internal.serial.ValueSerializer;
import io.hullstream.flink.testing.Backend;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.HistogramStatistics;
import org.apache.flink.metrics.Metric;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.io.AvailabilityProvider;
import org.apache.flink.runtime.metrics.groups.AbstractMetricGroup;
import org.apache.flink.runtime.state.TestTaskStateManager;
import org.apache.flink.runtime.state.changelog.inmemory.InMemoryStateChangelogStorage;
import org.apache.flink.runtime.state.heap.HeapKeyedStateBackend;
import org.apache.flink.runtime.state.memory.MemCheckpointStreamFactory;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.BoundedMultiInput;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;
import org.apache.flink.streaming.api.transformations.OneInputTransformation;
import org.apache.flink.streaming.api.transformations.TwoInputTransformation;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.TwoInputStreamOperatorTestHarness;
import org.apache.flink.util.InstantiationUtil;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.concurrent.FutureUtils;

/** Runs the operator that the public API builds in Flink's test harness, one record at a time. */
final class Rig<O> implements Scenario.Stage, AutoCloseable {
    static final int KEY_GROUPS = 16;

    private final int subtasks;
    private final int subtask;
    private final Backend backend;
    private final List<StreamRecord<O>> output = new ArrayList<>();
    private final Map<String, Metric> metrics = new HashMap<>();
    private final Ask reused = new Ask();
    private long emittedWatermark = Long.MIN_VALUE;
    private int lateResults;
    private boolean opened;
    private Consumer<O> chained = result -> {};
    private Job<O> job;
    private AbstractStreamOperatorTestHarness<O> harness;

    /** Builds one operator. */
    @FunctionalInterface
    interface Job<O> {
        DataStream<O> build(KeyedStream<Ping, String> pings, KeyedStream<Ask, String> asks);
    }

    Rig(Backend backend, Job<O> job) throws Exception {
        this(backend, job, null, 1, 0);
    }

    Rig(Backend backend, Job<O> job, OperatorSubtaskState state, int subtasks, int subtask) throws Exception {
        this.subtasks = subtasks;
        this.subtask = subtask;
        this.backend = backend;
        this.job = job;
        start(state);
    }

    @SuppressWarnings("unchecked")
    @Override
    public void send(Ping ping) throws Exception {
        StreamRecord<Ping> record = stamped(ping, ping.time());
        if (harness instanceof OneInputStreamOperatorTestHarness) {
            ((OneInputStreamOperatorTestHarness<Ping, O>) harness).processElement(record);
        } else {
            join().processElement1(record);
        }
    }

    /** Every query comes in the same object. */
    @SuppressWarnings("unchecked")
    @Override
    public void send(Ask ask) throws Exception {
        StreamRecord<Ask> record = stamped(reused.overwriteWith(ask), ask.time);
        if (hasQueries()) {
            join().processElement2(record);
        } else {
            ((OneInputStreamOperatorTestHarness<Ask, O>) harness).processElement(record);
        }
    }

    @Override
    public void watermark(long time) throws Exception {
        if (harness instanceof OneInputStreamOperatorTestHarness<?, ?> single) {
            single.processWatermark(time);
        } else {
            join().processBothWatermarks(new Watermark(time));
        }
    }

    /** For a job whose queries are pings too. */
    @SuppressWarnings("unchecked")
    void sendAsQuery(Ping ping) throws Exception {
        ((TwoInputStreamOperatorTestHarness<Ping, Ping, O>) harness).processElement2(stamped(ping, ping.time()));
    }

    /** Sends what the operator's second input takes, if that is no {@link Ask}. */
    @SuppressWarnings("unchecked")
    void sendSecond(Object record) throws Exception {
        ((TwoInputStreamOperatorTestHarness<Ping, Object, O>) harness).processElement2(new StreamRecord<>(record));
    }

    void endSecondInput() throws Exception {
        ((BoundedMultiInput) harness.getOperator()).endInput(2);
    }

    boolean hasQueries() {
        return harness instanceof TwoInputStreamOperatorTestHarness;
    }

    /** Sends a point with whatever a timestamp assigner gave it. */
    void send(Ping ping, long timestamp) throws Exception {
        join().processElement1(new StreamRecord<>(ping, timestamp));
    }

    /** Gives the task a changelog writer whose availability is that of a future. */
    void useChangelog(CompletableFuture<?> available) throws ReflectiveOperationException {
        Field storage = TestTaskStateManager.class.getDeclaredField("stateChangelogStorage");
        storage.setAccessible(true);
        storage.set(harness.getEnvironment().getTaskStateManager(), new InMemoryStateChangelogStorage() {
            @Override
            public AvailabilityProvider getAvailabilityProvider() {
                return () -> available;
            }
        });
    }

    void pointsWatermark(long time) throws Exception {
        join().processWatermark1(new Watermark(time));
    }

    void queriesWatermark(long time) throws Exception {
        join().processWatermark2(new Watermark(time));
    }

    void queriesIdle(boolean idle) throws Exception {
        join().processWatermarkStatus2(idle ? WatermarkStatus.IDLE : WatermarkStatus.ACTIVE);
    }

    /** Lets the wall clock run, a second at a time. */
    void waitSeconds(int seconds) throws Exception {
        for (int i = 0; i < seconds; i++) {
            processingTime(harness.getProcessingTime() + 1000);
        }
    }

    void finish() throws Exception {
        harness.getOperator().finish();
    }

    void processingTime(long time) throws Exception {
        harness.setProcessingTime(time);
    }

    OperatorSubtaskState snapshot() throws Exception {
        return harness.snapshot(1, 1);
    }

    /** Takes the synchronous part of a checkpoint, and gives the part that Flink would run in another thread. */
    Callable<OperatorSubtaskState> beginSnapshot() throws Exception {
        CheckpointOptions options = CheckpointOptions.forCheckpointWithDefaultLocation();
        OperatorSnapshotFutures futures =
                harness.getOperator().snapshotState(1, 1, options, new MemCheckpointStreamFactory(1 << 20));
        return () -> OperatorSubtaskState.builder()
                .setManagedKeyedState(FutureUtils.runIfNotDoneAndGet(futures.getKeyedStateManagedFuture())
                        .getJobManagerOwnedSnapshot())
                .build();
    }

    /** Shows each result itself, and not the harness's copy, to what stands for a chained function. */
    void afterEachResult(Consumer<O> chained) {
        this.chained = chained;
    }

    /** Goes on in a new operator from a snapshot of this one. */
    @Override
    public void restart() throws Exception {
        restartAs(job);
    }

    void restartAs(Job<O> changed) throws Exception {
        OperatorSubtaskState state = snapshot();
        collect();
        harness.close();
        opened = false;
        job = changed;
        start(state);
    }

    /** All that was emitted so far, with its timestamps. */
    List<StreamRecord<O>> records() {
        collect();
        return List.copyOf(output);
    }

    List<O> output() {
        return records().stream().map(StreamRecord::getValue).toList();
    }

    <X> List<X> sideOutput(OutputTag<X> tag) {
        Collection<StreamRecord<X>> records = harness.getSideOutput(tag);
        return records == null
                ? List.of()
                : records.stream().map(StreamRecord::getValue).toList();
    }

    /** How many results came behind the operator's own watermark. */
    int lateResults() {
        collect();
        return lateResults;
    }

    long count(String metric) {
        return ((Counter) metrics.get(metric)).getCount();
    }

    long gauge(String metric) {
        return (Long) ((Gauge<?>) metrics.get(metric)).getValue();
    }

    HistogramStatistics histogram(String metric) {
        return ((Histogram) metrics.get(metric)).getStatistics();
    }

    /** The timers that Flink has after a checkpoint. */
    int timers() throws Exception {
        snapshot();
        return timersWithoutCheckpoint();
    }

    int timersWithoutCheckpoint() {
        return harness.numEventTimeTimers() + harness.numProcessingTimeTimers();
    }

    /** One for each key and state that has a value. On the heap backend only. */
    int stateEntries() throws Exception {
        snapshot();
        return ((HeapKeyedStateBackend<?>) harness.getOperator().getKeyedStateBackend()).numKeyValueStateEntries();
    }

    @Override
    public void close() throws Exception {
        // The harness would finish an operator that refused its state and never opened, which Flink does not.
        if (opened) {
            harness.close();
        }
    }

    private void start(OperatorSubtaskState state) throws Exception {
        StreamExecutionEnvironment environment = new StreamExecutionEnvironment(backend.configuration());
        DataStream<O> stream = job.build(
                environment.fromData(new Ping("", 0, 0, 0)).keyBy(Ping::key),
                environment.fromData(Ask.at("", 0, 0, 0)).keyBy(ask -> ask.key));
        harness = harnessFor(stream.getTransformation());
        harness.getExecutionConfig().enableObjectReuse();
        harness.setStateBackend(backend.create());
        harness.setup(showingResults(
                stream.getType().createSerializer(environment.getConfig().getSerializerConfig())));
        if (state != null) {
            harness.initializeState(state);
        }
        harness.open();
        opened = true;
        readMetrics();
    }

    /** The harness uses its serializer only to copy each result. */
    private TypeSerializer<O> showingResults(TypeSerializer<O> results) {
        return new ValueSerializer<>() {
            @Override
            public O copy(O result) {
                O copy = results.copy(result);
                chained.accept(result);
                return copy;
            }

            @Override
            public void serialize(O result, DataOutputView out) {
                throw new UnsupportedOperationException();
            }

            @Override
            public O deserialize(DataInputView in) {
                throw new UnsupportedOperationException();
            }

            @Override
            public Format<O> snapshotConfiguration() {
                throw new UnsupportedOperationException();
            }
        };
    }

    private void readMetrics() throws ReflectiveOperationException {
        // A harness has no reporter, and a metric group no getter.
        Field registered = AbstractMetricGroup.class.getDeclaredField("metrics");
        registered.setAccessible(true);
        ((Map<?, ?>) registered.get(harness.getOperator().getMetricGroup().addGroup("hull")))
                .forEach((name, metric) -> metrics.put((String) name, (Metric) metric));
    }

    @SuppressWarnings("unchecked")
    private AbstractStreamOperatorTestHarness<O> harnessFor(Transformation<O> transformation) throws Exception {
        if (transformation instanceof OneInputTransformation) {
            var single = (OneInputTransformation<Ping, O>) transformation;
            return new KeyedOneInputStreamOperatorTestHarness<>(
                    InstantiationUtil.clone(single.getOperatorFactory()),
                    (KeySelector<Ping, Object>) single.getStateKeySelector(),
                    (TypeInformation<Object>) single.getStateKeyType(),
                    KEY_GROUPS,
                    subtasks,
                    subtask);
        }
        var join = (TwoInputTransformation<Ping, Ask, O>) transformation;
        return new KeyedTwoInputStreamOperatorTestHarness<>(
                InstantiationUtil.clone(join.getOperator()),
                (KeySelector<Ping, Object>) join.getStateKeySelector1(),
                (KeySelector<Ask, Object>) join.getStateKeySelector2(),
                (TypeInformation<Object>) join.getStateKeyType(),
                KEY_GROUPS,
                subtasks,
                subtask);
    }

    @SuppressWarnings("unchecked")
    private TwoInputStreamOperatorTestHarness<Ping, Ask, O> join() {
        return (TwoInputStreamOperatorTestHarness<Ping, Ask, O>) harness;
    }

    @SuppressWarnings("unchecked")
    private void collect() {
        for (Object element : harness.getOutput()) {
            if (element instanceof StreamRecord<?> record) {
                output.add((StreamRecord<O>) record);
                lateResults += record.getTimestamp() <= emittedWatermark ? 1 : 0;
            } else if (element instanceof Watermark watermark) {
                emittedWatermark = watermark.getTimestamp();
            }
        }
        harness.getOutput().clear();
    }

    private static <T> StreamRecord<T> stamped(T record, long time) {
        return time == Long.MIN_VALUE ? new StreamRecord<>(record) : new StreamRecord<>(record, time);
    }
}
