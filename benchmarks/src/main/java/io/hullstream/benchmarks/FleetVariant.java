package io.hullstream.benchmarks;

import java.util.function.Function;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * A job on the {@link FleetLoad}.
 *
 * @param isBaseline whether it may be timed on fewer than two turns of the keys, and has no checkpoint figures
 */
record FleetVariant(String name, boolean isBaseline, Function<DataStream<Ping>, DataStream<Verdict>> job) {}
