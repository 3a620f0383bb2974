package io.hullstream.flink;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.FenceEvent;
import io.hullstream.flink.data.HullTypes;
import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.internal.engine.Input;
import io.hullstream.flink.internal.engine.Program;
import io.hullstream.flink.internal.engine.TimelineOptions;
import io.hullstream.flink.internal.event.HullEvent.Update;
import io.hullstream.flink.internal.operator.Operators;
import io.hullstream.flink.internal.program.Fences;
import io.hullstream.flink.internal.program.QueryJoin;
import io.hullstream.flink.internal.state.HullKind;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** A stream of points with all its settings, ready to be given to a program. */
record PointStream<KEY, RECORD>(
        KeyedStream<RECORD, KEY> points,
        HullKind kind,
        Input.Reader<RECORD, Update> updates,
        @Nullable OutputTag<RECORD> lateTag,
        @Nullable OutputTag<Rejected<RECORD>> rejectedTag,
        TimelineOptions options) {
    <QUERY, RESULT extends Result> SingleOutputStreamOperator<Answer<QUERY, RESULT>> answers(
            KeyedStream<QUERY, KEY> queries,
            QuerySelector<QUERY, RESULT> selector,
            @Nullable OutputTag<Rejected<QUERY>> rejected) {
        QuerySelector<QUERY, RESULT> cleaned = Checks.clean(queries, selector);
        QueryJoin<KEY, QUERY, RESULT> join = new QueryJoin<>(
                kind,
                queries.getType(),
                record -> requireNonNull(cleaned.queryOf(record), "the function gave no query"));
        return new Operators<>(join, options, HullTypes.<QUERY, RESULT>answer(queries.getType()))
                .on(points, input(updates), queries, join.queryInput(Checks.cleanTag(queries, rejected)));
    }

    <POSITION, SUBJECT> SingleOutputStreamOperator<FenceEvent<KEY, SUBJECT>> geofence(
            KeyedStream<POSITION, KEY> positions, Geofence<POSITION, SUBJECT> rules) {
        Fences<KEY, POSITION, SUBJECT> program = rules.program(kind, positions, options.expiry());
        TypeInformation<FenceEvent<KEY, SUBJECT>> events =
                EventTypes.of(FenceEvent.class, Map.of("key", points.getKeyType(), "subject", program.subjectType()));
        return new Operators<>(program, options, events)
                .on(points, input(updates), positions, rules.input(kind.space(), positions));
    }

    <OUT> SingleOutputStreamOperator<OUT> run(Program<KEY, Update, OUT> program, TypeInformation<OUT> results) {
        return new Operators<>(program, options, results).on(points, input(updates));
    }

    private <EVENT, OUT> Input<RECORD, EVENT, OUT> input(Input.Reader<RECORD, ? extends EVENT> reader) {
        return new Input<>(
                "Points", reader, null, Checks.cleanTag(points, lateTag), Checks.cleanTag(points, rejectedTag));
    }
}
