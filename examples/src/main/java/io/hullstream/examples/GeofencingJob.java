package io.hullstream.examples;

import io.hullstream.flink.Geofence;
import io.hullstream.flink.Hulls;
import java.time.Duration;
import java.time.Instant;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.PrintSink;

/** Warns when a boat comes among a convoy, whose fence is the hull of where its ships are now. */
public final class GeofencingJob {
    /** A fix that concerns a convoy: of one of its ships, or of a boat nearby. */
    public record Sighting(String convoy, Fix fix) {}

    private GeofencingJob() {}

    public static void define(DataStream<Sighting> ships, DataStream<Sighting> boats, Sink<String> sink) {
        Geofence<Sighting, String> rules = Geofence.of(
                        (Sighting boat) -> boat.fix().id(),
                        boat -> boat.fix().lon(),
                        boat -> boat.fix().lat())
                .margin(50)
                .dwell(Duration.ofMinutes(5));
        Hulls.onEarth(
                        byConvoy(ships),
                        ship -> ship.fix().lon(),
                        ship -> ship.fix().lat())
                .members(ship -> ship.fix().id())
                .window(Duration.ofHours(1))
                .geofence(byConvoy(boats), rules)
                .uid("fences")
                .map(event -> Instant.ofEpochMilli(event.time()) + " " + event.subject() + ": " + event.transition()
                        + " " + event.key())
                .sinkTo(sink);
    }

    private static KeyedStream<Sighting, String> byConvoy(DataStream<Sighting> sightings) {
        return sightings
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.<Sighting>forBoundedOutOfOrderness(Duration.ofMinutes(1))
                                .withTimestampAssigner(
                                        (sighting, none) -> sighting.fix().time()))
                .keyBy(Sighting::convoy);
    }

    public static void main(String[] arguments) throws Exception {
        StreamExecutionEnvironment environment = Local.environment();
        DataStream<Fix> ships = environment.fromData(
                Fix.at("lead", 0, 3.02, 56),
                Fix.at("port", 0, 3, 56.01),
                Fix.at("starboard", 0, 3, 55.99),
                Fix.at("port", 15, 3.015, 56.01),
                Fix.at("starboard", 15, 3.015, 55.99));
        DataStream<Fix> boats = environment.fromData(
                Fix.at("launch", 1, 3.005, 56.02),
                Fix.at("launch", 2, 3.005, 55.98),
                Fix.at("skiff", 3, 3.005, 56),
                Fix.at("skiff", 9, 3.005, 56),
                Fix.at("skiff", 16, 3.005, 56));
        define(
                ships.map(fix -> new Sighting("convoy-1", fix)),
                boats.map(fix -> new Sighting("convoy-1", fix)),
                new PrintSink<>());
        environment.execute("Convoys");
    }
}
