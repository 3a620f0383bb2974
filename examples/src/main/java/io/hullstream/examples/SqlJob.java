package io.hullstream.examples;

import java.util.List;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.PrintSink;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;

/** Reports from SQL how far each boat ranged in every half hour, and the outline of the area. */
public final class SqlJob {
    static final List<Fix> TRACKS = List.of(
            Fix.at("tern", 1, 179.9, 0),
            Fix.at("tern", 5, -179.9, 0),
            Fix.at("tern", 9, 180, 0.1),
            Fix.at("tern", 12, 180, 0.05),
            Fix.at("tern", 50, 179.5, 1));

    private SqlJob() {}

    public static void define(DataStream<Fix> tracks, Sink<String> sink) {
        StreamTableEnvironment tables = StreamTableEnvironment.create(tracks.getExecutionEnvironment());
        tables.executeSql("LOAD MODULE hull");
        tables.createTemporaryView(
                "fixes",
                tracks.assignTimestampsAndWatermarks(Fix.watermarks()),
                Schema.newBuilder()
                        .columnByMetadata("ts", DataTypes.TIMESTAMP_LTZ(3), "rowtime")
                        .watermark("ts", "SOURCE_WATERMARK()")
                        .build());
        Table ranges = tables.sqlQuery("""
                SELECT id, CAST(ROUND(HULL_DIAMETER(hull)) AS BIGINT) AS metres, HULL_AS_WKT(hull) AS outline
                FROM (
                  SELECT id, GEO_HULL_AGG(lon, lat) AS hull
                  FROM TABLE(TUMBLE(TABLE fixes, DESCRIPTOR(ts), INTERVAL '30' MINUTE))
                  GROUP BY id, window_start, window_end)
                """);
        tables.toDataStream(ranges)
                .map(row -> row.getField("id") + " ranged " + row.getField("metres") + " m: " + row.getField("outline"))
                .sinkTo(sink);
    }

    public static void main(String[] arguments) throws Exception {
        StreamExecutionEnvironment environment = Local.environment();
        define(environment.fromData(TRACKS), new PrintSink<>());
        environment.execute("Ranges");
    }
}
