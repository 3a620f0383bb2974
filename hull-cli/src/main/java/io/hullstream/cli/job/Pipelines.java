package io.hullstream.cli.job;

import io.hullstream.flink.FixFilter;
import io.hullstream.flink.Geofence;
import io.hullstream.flink.HullStream;
import io.hullstream.flink.Hulls;
import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.FenceEvent;
import io.hullstream.flink.data.HullTypes;
import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.data.Result;
import io.hullstream.geometry.Space;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.Set;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * The command's jobs, on the library's public API.
 *
 * @param members whether each point's name is its member
 */
public record Pipelines(Space space, @Nullable Duration window, boolean members) {
    public static final Duration FOR_EVER = ChronoUnit.FOREVER.getDuration();

    /** Each fix with the reason to leave it out, which is empty if there is none. */
    public static DataStream<Rejected<Row>> screen(DataStream<Row> rows, FixFilter<Row> filter) {
        OutputTag<Rejected<Row>> wild = new OutputTag<>("wild", HullTypes.rejected(rows.getType()));
        SingleOutputStreamOperator<Row> sound = filter.sideOutputRejectedData(wild)
                .applyTo(rows.keyBy(row -> Tuple2.of(row.key(), row.name()), Types.TUPLE(Types.STRING, Types.STRING)))
                .uid("screen");
        return sound.map(row -> new Rejected<>(row, ""), wild.getTypeInfo()).union(sound.getSideOutput(wild));
    }

    /** The hulls of the points among the rows. */
    public HullStream<String> hulls(DataStream<Row> rows) {
        Hulls<String, Row> all = Hulls.in(space, select(rows, EnumSet.of(RowType.POINT)), Row::x, Row::y);
        HullStream<String> hulls = members ? all.members(Row::name) : all;
        return window == null ? hulls : hulls.window(window);
    }

    /** Answers the queries among the rows. */
    public DataStream<Answer<Row, Result>> answers(DataStream<Row> rows) {
        Space where = space;
        return hulls(rows)
                .<Row, Result>query(
                        select(rows, EnumSet.range(RowType.CONTAINS, RowType.INVALID)), row -> row.toQuery(where))
                .uid("answers");
    }

    /** The hull at each frame among the rows. */
    public DataStream<Answer<Row, Result.Region>> frames(DataStream<Row> rows) {
        return hulls(rows)
                .query(select(rows, EnumSet.of(RowType.FRAME)), row -> Query.hull())
                .uid("frames");
    }

    public DataStream<FenceEvent<String, String>> geofence(DataStream<Row> rows, Geofence<Row, String> rules) {
        return hulls(rows)
                .geofence(select(rows, EnumSet.of(RowType.POSITION)), rules)
                .uid("geofence");
    }

    private static KeyedStream<Row, String> select(DataStream<Row> rows, Set<RowType> types) {
        return rows.filter(row -> types.contains(row.type())).setParallelism(1).keyBy(Row::key);
    }
}
