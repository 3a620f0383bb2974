package io.hullstream.examples;

import io.hullstream.flink.Encounters;
import io.hullstream.flink.HullFences;
import io.hullstream.flink.Hulls;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.PrintSink;

/** Reports boats whose recent areas come within 200 m of each other, and tells in whose area each net buoy lies. */
public final class EncountersJob {
    static final List<Fix> BOATS = List.of(
            Fix.at("petrel", 0, 180, 0),
            Fix.at("tern", 0, 179.99, 0.01),
            Fix.at("tern", 5, -179.99, 0.01),
            Fix.at("petrel", 10, 180, 0),
            Fix.at("tern", 10, 180, 0.001),
            Fix.at("petrel", 20, 180, 0),
            Fix.at("tern", 20, 180, 0.02));
    static final List<Fix> BUOYS = List.of(Fix.at("net-7", 12, 180, 0.005), Fix.at("net-7", 28, 180, 0.005));

    private EncountersJob() {}

    public static void define(DataStream<Fix> boats, DataStream<Fix> buoys, Sink<String> sink) {
        Hulls<String, Fix> areas =
                Hulls.onEarth(byId(boats), Fix::lon, Fix::lat).window(Duration.ofMinutes(15));
        Encounters.of(areas)
                .within(200)
                .uid("encounters")
                .map(event -> Instant.ofEpochMilli(event.time()) + " " + event.key() + " and " + event.other() + ": "
                        + event.kind())
                .sinkTo(sink);
        HullFences.of(areas)
                .locate(byId(buoys), Fix::lon, Fix::lat)
                .uid("buoys")
                .map(buoy -> Instant.ofEpochMilli(buoy.record().time()) + " "
                        + buoy.record().id() + " lies in the area of " + buoy.fences())
                .sinkTo(sink);
    }

    private static KeyedStream<Fix, String> byId(DataStream<Fix> fixes) {
        return fixes.assignTimestampsAndWatermarks(Fix.watermarks()).keyBy(Fix::id);
    }

    public static void main(String[] arguments) throws Exception {
        StreamExecutionEnvironment environment = Local.environment();
        define(environment.fromData(BOATS), environment.fromData(BUOYS), new PrintSink<>());
        environment.execute("Encounters");
    }
}
