package io.hullstream.cli.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.Result;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;

class PipelinesTest {
    /** More than the library lets one key keep waiting by default. */
    private static final long ROWS = 1_000_010;

    /** No watermark comes until the end, as when an empty partition holds it. The query comes after all the points. */
    @Test
    void anyNumberOfRecordsWaitsForTheWatermark() throws Exception {
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(1);
        DataStream<Row> rows = environment
                .fromSequence(0, ROWS)
                .map(i -> i < ROWS ? Row.point("a", i, new Point(i, 0)) : Row.query("q", "a", 1, RowType.HULL))
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.<Row>noWatermarks().withTimestampAssigner((row, none) -> row.time()));
        Pipelines ofTopics = new Pipelines(Space.PLANE, null, false, null, Duration.ofHours(1), null);

        assertThat(ofTopics.answers(Rows.split(rows, RowType.ASKING)).executeAndCollect(2))
                .singleElement()
                .satisfies(answer -> {
                    assertThat(answer.late()).isFalse();
                    assertThat(((Result.Region) answer.result().orElseThrow())
                                    .polygon()
                                    .vertices())
                            .containsExactly(new Point(0, 0), new Point(1, 0));
                });
    }
}
