package io.hullstream.testkit;

import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;

/** A number that something reported at a time in milliseconds. It also serves as a position on the x-axis. */
public record Reading(String id, long time, double value) {
    static WatermarkStrategy<Reading> watermarks() {
        return WatermarkStrategy.<Reading>forBoundedOutOfOrderness(Duration.ZERO)
                .withTimestampAssigner((reading, none) -> reading.time());
    }

    static DataStream<Reading> timed(TestInput<Reading> input) {
        return input.stream().assignTimestampsAndWatermarks(watermarks());
    }
}
