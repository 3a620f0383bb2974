package io.hullstream.flink.internal.join;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.internal.time.Timeline;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Keeps each key's hull from the first input, and answers the queries of the second. */
public final class JoinFunction<K, P, M, Q, R extends Result> extends KeyedCoProcessFunction<Key<K>, P, Q, Answer<Q, R>>
        implements CheckpointedFunction, Operators.Saving<K> {
    private static final long serialVersionUID = 1L;

    private final Plan<K, P, M> plan;
    private final TypeInformation<Q> queryType;
    private final RecordReader<Q, Query<? extends R>> queries;
    private final @Nullable OutputTag<Rejected<Q>> rejectedTag;

    private transient Timeline<K, M, Q> timeline;
    private transient PointInput<K, P, M, Q> pointInput;
    private transient Intake<Q> queryIntake;
    private transient Hull empty;

    public JoinFunction(
            Plan<K, P, M> plan,
            TypeInformation<Q> queryType,
            RecordReader<Q, Query<? extends R>> queries,
            @Nullable OutputTag<Rejected<Q>> rejectedTag) {
        this.plan = plan;
        this.queryType = queryType;
        this.queries = queries;
        this.rejectedTag = rejectedTag;
    }

    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
        plan.claimState(context, "answers");
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) {
        // The operator has called saveAll.
    }

    @Override
    public void saveAll(Consumer<K> setCurrentKey) throws Exception {
        timeline.saveAll(setCurrentKey);
    }

    @Override
    public void open(OpenContext context) {
        RuntimeContext runtime = getRuntimeContext();
        timeline = plan.openTimeline(runtime, queryType, false);
        pointInput = new PointInput<>(plan, timeline, runtime);
        queryIntake = new Intake<>("Queries", plan.clock(), null, rejectedTag, runtime);
        empty = ConvexPolygon.empty(plan.kind().space());
    }

    @Override
    public void processElement1(P point, Context context, Collector<Answer<Q, R>> out) throws Exception {
        pointInput.accept(new Answering(context, out), point);
    }

    @Override
    public void processElement2(Q query, Context context, Collector<Answer<Q, R>> out) throws Exception {
        Answering call = new Answering(context, out);
        long time = Intake.timeOf(call);
        String reason = queryIntake.check(call, time);
        // Asking the empty hull shows up a bad query before it can wait in state.
        Answer<Q, R> trial = reason == null ? call.evaluate(query, empty, false) : call.reject(query, reason);
        if (trial.status() == Answer.Status.INVALID) {
            out.collect(trial);
        } else {
            timeline.query(call, time, query);
        }
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<Answer<Q, R>> out) throws Exception {
        timeline.onTimer(new Answering(context, out), time);
    }

    private final class Answering implements Call<K, Q> {
        private final Context context;
        private final Collector<Answer<Q, R>> out;

        Answering(Context context, Collector<Answer<Q, R>> out) {
            this.context = context;
            this.out = out;
        }

        @Override
        public void answer(Q query, long time, Hull hull, boolean late) {
            Call.emit(out, plan.clock(), time, evaluate(query, hull, late));
        }

        private Answer<Q, R> evaluate(Q query, Hull hull, boolean late) {
            Query<? extends R> question;
            try {
                question = requireNonNull(queries.read(query), "the function gave no query");
            } catch (Exception failure) {
                return reject(query, Intake.reasonFor(failure));
            }
            R result;
            try {
                result = question.evaluate(hull);
            } catch (IllegalArgumentException invalid) {
                return reject(query, Intake.reasonFor(invalid));
            }
            if (late) {
                queryIntake.late(this, query);
            }
            Answer.Status status =
                    hull.isEmpty() ? Answer.Status.EMPTY : hull.isGlobal() ? Answer.Status.GLOBAL : Answer.Status.OK;
            return Answer.of(query, status, result, late);
        }

        Answer<Q, R> reject(Q query, String reason) {
            queryIntake.reject(this, query, reason);
            return Answer.invalid(query, reason);
        }

        @Override
        public Key<K> currentKey() {
            return context.getCurrentKey();
        }

        @Override
        public TimerService timers() {
            return context.timerService();
        }

        @Override
        public @Nullable Long timestamp() {
            return context.timestamp();
        }

        @Override
        public <X> void sideOutput(OutputTag<X> tag, X value) {
            context.output(tag, value);
        }
    }
}
