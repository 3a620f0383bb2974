package io.hullstream.cli.job;

import io.hullstream.flink.HullStream;
import io.hullstream.flink.Hulls;
import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.Result;
import io.hullstream.geometry.Space;
import java.time.Duration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.jspecify.annotations.Nullable;

/**
 * The command's jobs, on the library's public API.
 *
 * @param members whether each point's name is its member
 */
public record Pipelines(Space space, @Nullable Duration window, boolean members) {
    /** Answers the queries among the rows from the points among them. */
    public DataStream<Answer<Row, Result>> answers(DataStream<Row> rows) {
        Space where = space;
        return hulls(rows)
                .<Row, Result>query(select(rows, false), row -> row.toQuery(where))
                .uid("answers");
    }

    private HullStream<String> hulls(DataStream<Row> rows) {
        Hulls<String, Row> all = Hulls.in(space, select(rows, true), Row::x, Row::y);
        HullStream<String> hulls = members ? all.members(Row::name) : all;
        return window == null ? hulls : hulls.window(window);
    }

    private static KeyedStream<Row, String> select(DataStream<Row> rows, boolean points) {
        return rows.filter(row -> (row.type() == RowType.POINT) == points)
                .setParallelism(1)
                .keyBy(Row::key);
    }
}
