package io.hullstream.sql.internal.join;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.internal.join.Call;
import io.hullstream.flink.internal.join.Input;
import io.hullstream.flink.internal.join.Intake;
import io.hullstream.flink.internal.join.Key;
import io.hullstream.flink.internal.program.Answers;
import io.hullstream.flink.internal.state.Timespan;
import io.hullstream.flink.internal.state.Update;
import io.hullstream.flink.internal.time.Clock;
import io.hullstream.flink.internal.time.Policy;
import io.hullstream.flink.internal.time.Timeline;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.ProcessTableFunction;
import org.apache.flink.table.functions.ProcessTableFunction.TimeContext;
import org.apache.flink.table.runtime.typeutils.InternalTypeInfo;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.InputTypeStrategies;
import org.apache.flink.table.types.inference.StateTypeStrategy;
import org.apache.flink.table.types.inference.StaticArgument;
import org.apache.flink.table.types.inference.StaticArgumentTrait;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.apache.flink.types.Row;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Runs one call of the join on the DataStream join's own timeline, with three differences that a process table function
 * forces.
 *
 * <p>It is not told of checkpoints, so every call writes its changes. It is not told a timer's key, so a key keeps a
 * random id in state, by which the cache knows it. And Flink takes a result's rowtime from the timer that emits it, so
 * with {@code on_time} each time that has a waiting query has a timer too.
 */
public final class TableJoin extends ProcessTableFunction<RowData> {
    private static final long serialVersionUID = 1L;

    private static final int ID = 0;
    private static final int FINGERPRINT = 1;

    private final JoinCall join;
    private final int fingerprint;
    private transient @Nullable Running running;

    public TableJoin(CallContext call, Timespan window) {
        this.join = JoinCall.of(call, window);
        this.fingerprint = join.fingerprint();
    }

    /** The signature, the state and the result. */
    public static TypeInference.Builder inference(Timespan window) {
        LinkedHashMap<String, StateTypeStrategy> state = new LinkedHashMap<>();
        state.put(
                "key",
                lasting(DataTypes.ROW(
                        DataTypes.FIELD("id", DataTypes.STRING()), DataTypes.FIELD("fingerprint", DataTypes.INT()))));
        state.put("entries", lasting(MapView.newMapViewDataType(DataTypes.STRING(), DataTypes.BYTES())));
        return TypeInference.newBuilder()
                .staticArguments(table("points"), table("queries"))
                .stateTypeStrategies(state)
                .outputTypeStrategy(call -> Optional.of(JoinCall.of(call, window))
                        .map(join -> new AnswerRows(join.queries()).type(join.hasRowtime())));
    }

    /** Flink overlooks a table argument's class, and would convert every row. */
    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {

        return inference(join.window())
                .inputTypeStrategy(InputTypeStrategies.explicitSequence(
                        join.points().internalType(), join.queries().internalType()))
                .build();
    }

    @Override
    public void open(FunctionContext context) {
        running = new Running(context.getMetricGroup().addGroup("hull"));
    }

    /** For Flink, which gives a row of one table and null for the other. */
    public void eval(
            Context context, Row key, MapView<String, byte[]> entries, @Nullable RowData point, @Nullable RowData query)
            throws Exception {
        Running run = requireNonNull(running);
        run.keyColumns.correct(context);
        TimeContext<Long> time = context.timeContext(Long.class);
        TableTimers timers = new TableTimers(time, TableTimers.watermark(time));
        boolean isNew = key.getField(ID) == null;
        String id = run.begin(key, entries);
        if (point != null) {
            run.points.accept(
                    run.call(join.points().hasKey(point) ? id : null, timers),
                    point,
                    join.points().time(point));
        } else if (query != null) {
            run.queries.accept(
                    run.call(join.queries().hasKey(query) ? id : null, timers),
                    query,
                    join.queries().time(query));
            if (join.hasRowtime()) {
                time.registerOnTime(time.time());
            }
        }
        run.end(context, entries, isNew);
    }

    /** For Flink. */
    public void onTimer(OnTimerContext context, Row key, MapView<String, byte[]> entries) throws Exception {
        Running run = requireNonNull(running);
        run.keyColumns.correct(context);
        TimeContext<Long> time = context.timeContext(Long.class);
        boolean isNew = key.getField(ID) == null;
        String id = run.begin(key, entries);
        time.clearTimer(TableTimers.NAME); // Flink keeps a timer's name after it has fired.
        long now = join.hasRowtime() ? time.time() : TableTimers.watermark(time);
        run.timeline.onTimer(run.call(id, new TableTimers(time, now)), time.time());
        run.end(context, entries, isNew);
    }

    private static StaticArgument table(String name) {
        return StaticArgument.table(name, RowData.class, false, EnumSet.of(StaticArgumentTrait.SET_SEMANTIC_TABLE));
    }

    /** A time to live of zero overrides the job's, under which a hull would lose its buckets one by one. */
    private static StateTypeStrategy lasting(DataType type) {
        return StateTypeStrategy.of(TypeStrategies.explicit(type), Duration.ZERO);
    }

    /** What exists while the function is open. */
    private final class Running implements Collector<Answer<RowData, Result.Region>> {
        private final ViewStates states = new ViewStates();
        private final KeyColumns keyColumns = new KeyColumns(join.queries());
        private final AnswerRows rows = new AnswerRows(join.queries());
        private final Timeline<String, Void, RowData, Answer<RowData, Result.Region>> timeline;
        private final Intake<String, RowData, Void, RowData, Answer<RowData, Result.Region>> points;
        private final Intake<String, RowData, Void, RowData, Answer<RowData, Result.Region>> queries;

        Running(MetricGroup metrics) {
            Answers<String, Void, RowData, Result.Region> program = new Answers<>(
                    join.kind(), InternalTypeInfo.of(join.queries().type()), join::query);
            timeline = new Timeline<>(
                    new Timeline.Settings<>(program, Types.STRING, Policy.DEFAULT.patient()), states, metrics);
            points = new Intake<>(
                    Input.points(row -> Update.position(null, join.points().point(row)), Input.Tags.none()),
                    timeline,
                    metrics);
            queries = new Intake<>(Input.queries(program, Input.Tags.none()), timeline, metrics);
        }

        /** Gives the key's id. */
        String begin(Row key, MapView<String, byte[]> entries) {
            states.use(entries);
            if (key.getField(ID) == null) {
                ThreadLocalRandom random = ThreadLocalRandom.current();
                key.setField(ID, new UUID(random.nextLong(), random.nextLong()).toString());
                key.setField(FINGERPRINT, fingerprint);
            } else if (key.<Integer>getFieldAs(FINGERPRINT) != fingerprint) {
                throw new SuppressRestartsException(new IllegalStateException(
                        "This state was written by a join with another space, window or query columns."
                                + " Set it up as it was, or give it another uid to start with no hulls."));
            }
            return key.getFieldAs(ID);
        }

        void end(Context context, MapView<String, byte[]> entries, boolean isNew) throws Exception {
            timeline.saveAll(onlyKey -> {});
            if ((isNew || states.hasRemoved()) && entries.isEmpty()) {
                context.clearState("key");
            }
        }

        Call<String, Answer<RowData, Result.Region>> call(@Nullable String id, TableTimers timers) {
            return new Call<>(Clock.EVENT_TIME, new Key<>(id), this) {
                @Override
                public TimerService timers() {
                    return timers;
                }

                @Override
                public <X> void sideOutput(OutputTag<X> tag, X value) {
                    throw new UnsupportedOperationException("A process table function has no side outputs");
                }
            };
        }

        @Override
        public void collect(Answer<RowData, Result.Region> answer) {
            TableJoin.this.collect(rows.row(answer));
        }

        @Override
        public void close() {
            // Flink closes its own collector.
        }
    }
}
