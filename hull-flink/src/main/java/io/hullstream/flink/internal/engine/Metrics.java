package io.hullstream.flink.internal.engine;

import java.util.function.Supplier;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.MetricGroup;

/** One subtask's metric group, with a source of histograms, because Flink's public API has no histogram class. */
public record Metrics(MetricGroup group, Supplier<Histogram> histograms) {
    public Counter counter(String name) {
        return group.counter(name);
    }
}
