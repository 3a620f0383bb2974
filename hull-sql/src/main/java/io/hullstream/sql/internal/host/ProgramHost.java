package io.hullstream.sql.internal.host;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.internal.engine.Event;
import io.hullstream.flink.internal.engine.Input;
import io.hullstream.flink.internal.engine.InputReader;
import io.hullstream.flink.internal.engine.KeyContext;
import io.hullstream.flink.internal.engine.Metrics;
import io.hullstream.flink.internal.engine.Program;
import io.hullstream.flink.internal.engine.Timeline;
import io.hullstream.flink.internal.engine.TimelineOptions;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.operator.Operators;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.functions.ProcessTableFunction.Context;
import org.apache.flink.table.functions.ProcessTableFunction.TimeContext;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.StateTypeStrategy;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.apache.flink.types.Row;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.function.ThrowingConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Program} inside a process table function, which builds on {@link #inference()} and passes its calls on.
 *
 * <p>Such a function differs from an operator in three ways. It is not told of checkpoints, so every call saves its
 * changes. It is not told a timer's key, so each key keeps a random id in state, and the program sees that id as the
 * key. And under {@code on_time} Flink takes a result's rowtime from the timer that emits it, so each time that has a
 * waiting row has a timer too. Late and rejected rows are counted, but there are no side outputs.
 */
public final class ProgramHost<EVENT extends Event, OUT> {
    private static final TimelineOptions OPTIONS = TimelineOptions.DEFAULT.maxBacklog(Long.MAX_VALUE);
    private static final long CACHE_BYTES = 64 << 20;
    private static final String KEY_STATE = "key";
    private static final String TIMER = "wake";
    private static final int ID = 0;
    private static final int FINGERPRINT = 1;

    private final int fingerprint;
    private final boolean hasRowtime;
    private final ViewStates states = new ViewStates();
    private final Metrics metrics;
    private final TableContext context;
    private final Timeline<String, EVENT, OUT> timeline;

    /** The arguments that Flink passes to the function on every call. */
    public record Call(Context context, Row key, MapView<String, byte[]> entries) {}

    /**
     * Opens a program.
     *
     * @param fingerprint a hash of all that decides how state is read. State with another fingerprint is refused.
     * @param hasRowtime whether the function was called with {@code on_time}
     */
    public ProgramHost(
            Program<String, EVENT, OUT> program,
            int fingerprint,
            boolean hasRowtime,
            MetricGroup group,
            Consumer<OUT> results) {
        this.fingerprint = fingerprint;
        this.hasRowtime = hasRowtime;
        this.metrics = Operators.metrics(group);
        this.context = new TableContext(results);
        this.timeline = new Timeline<>(program, OPTIONS, () -> CACHE_BYTES, context, states, metrics);
    }

    /** The start of the function's type inference, with the state that the function must declare. */
    public static TypeInference.Builder inference() {
        LinkedHashMap<String, StateTypeStrategy> state = new LinkedHashMap<>();
        state.put(
                KEY_STATE,
                lasting(DataTypes.ROW(
                        DataTypes.FIELD("id", DataTypes.STRING()), DataTypes.FIELD("fingerprint", DataTypes.INT()))));
        state.put("entries", lasting(MapView.newMapViewDataType(DataTypes.STRING(), DataTypes.BYTES())));
        return TypeInference.newBuilder().stateTypeStrategies(state);
    }

    /** Opens the input for one of the function's tables. */
    public TableInput input(Input<RowData, EVENT, OUT> input, boolean givesResults) {
        InputReader<String, RowData, OUT> reader = new InputReader<>(input, timeline, metrics);
        return (call, row, hasKey, timestamp) -> run(call, id -> {
            reader.accept(hasKey ? id : null, row, timestamp, false);
            if (hasRowtime && givesResults) {
                context.time().registerOnTime(context.time().time());
            }
        });
    }

    /** Takes the rows of one table. */
    @FunctionalInterface
    public interface TableInput {
        /** The timestamp is {@link Long#MIN_VALUE} if the row has none. */
        void accept(Call call, RowData row, boolean hasKey, long timestamp) throws Exception;
    }

    public void onTimer(Call call) throws Exception {
        run(call, id -> {
            long time = context.time().time();
            context.time().clearTimer(TIMER); // Flink keeps a timer's name after it has fired.
            context.now = hasRowtime ? time : context.now;
            timeline.onTimer(id, time);
        });
    }

    private void run(Call call, ThrowingConsumer<String, Exception> step) throws Exception {
        Row key = call.key();
        boolean isNew = key.getField(ID) == null;
        if (isNew) {
            ThreadLocalRandom random = ThreadLocalRandom.current();
            key.setField(ID, new UUID(random.nextLong(), random.nextLong()).toString());
            key.setField(FINGERPRINT, fingerprint);
        } else if (key.<Integer>getFieldAs(FINGERPRINT) != fingerprint) {
            throw new SuppressRestartsException(new IllegalStateException(
                    "This state was written by a join with another space, window or query columns."
                            + " Set it up as it was, or give it another uid to start with no hulls."));
        }
        states.use(call.entries());
        context.time = call.context().timeContext(Long.class);
        context.now = context.watermark();
        step.accept(key.getFieldAs(ID));
        timeline.save();
        if ((isNew || states.hasRemoved()) && call.entries().isEmpty()) {
            call.context().clearState(KEY_STATE);
        }
    }

    /** A time to live of zero overrides the job's, under which a hull would lose its buckets one by one. */
    private static StateTypeStrategy lasting(DataType type) {
        return StateTypeStrategy.of(TypeStrategies.explicit(type), Duration.ZERO);
    }

    private final class TableContext extends KeyContext<String, OUT> {
        private final Consumer<OUT> results;
        private @Nullable TimeContext<Long> time;

        /** How far the program may go in this call, which may be short of the watermark. */
        private long now;

        TableContext(Consumer<OUT> results) {
            super(states.serializer(Types.STRING));
            this.results = results;
        }

        @Override
        public void emit(long timestamp, OUT result) {
            results.accept(result);
        }

        @Override
        public <VALUE> void sideOutput(OutputTag<VALUE> tag, long timestamp, VALUE value) {
            throw new UnsupportedOperationException("A process table function has no side outputs");
        }

        @Override
        protected long now() {
            return now;
        }

        @Override
        protected void selectKey(String id) {
            // Every call saves its own key, so the engine never needs another.
        }

        /** Flink would drop a timer that the watermark has passed, so such a timer waits for the next watermark. */
        @Override
        protected void moveTimer(long from, long to) {
            if (from != Timespan.NEVER) {
                time().clearTimer(TIMER);
            }
            if (to != Timespan.NEVER) {
                time().registerOnTime(TIMER, Math.max(to, Math.min(watermark(), Timespan.END) + 1));
            }
        }

        TimeContext<Long> time() {
            return requireNonNull(time);
        }

        long watermark() {
            return Objects.requireNonNullElse(time().currentWatermark(), Long.MIN_VALUE);
        }
    }
}
