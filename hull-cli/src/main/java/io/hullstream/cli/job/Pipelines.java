package io.hullstream.cli.job;

import io.hullstream.flink.Hulls;
import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.Result;
import io.hullstream.geometry.Space;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;

/** The command's jobs, on the library's public API. */
public final class Pipelines {
    private Pipelines() {}

    /** Answers the queries among the rows from the points among them. */
    public static DataStream<Answer<Row, Result>> answers(DataStream<Row> rows, Space space) {
        return Hulls.in(space, select(rows, true), Row::x, Row::y)
                .<Row, Result>query(select(rows, false), row -> row.toQuery(space))
                .uid("answers");
    }

    private static KeyedStream<Row, String> select(DataStream<Row> rows, boolean points) {
        return rows.filter(row -> (row.type() == RowType.POINT) == points)
                .setParallelism(1)
                .keyBy(Row::key);
    }
}
