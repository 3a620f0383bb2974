package io.hullstream.flink.internal.join;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.internal.time.Clock;
import io.hullstream.flink.internal.time.Timeline;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** One call from Flink, which is the same to a function with one input and to one with two. */
interface Call<K, Q> extends Timeline.Turn<K, Q> {
    /** The key of the record, which may have none. */
    Key<K> currentKey();

    @Override
    default K key() {
        return requireNonNull(currentKey().value());
    }
    /** The timestamp of the record, if it has one. */
    @Nullable
    Long timestamp();

    <X> void sideOutput(OutputTag<X> tag, X value);

    /** Emits with a timestamp of its own. Flink would give all that one timer emits the timer's. */
    static <O> void emit(Collector<O> out, Clock clock, long time, O value) {
        if (clock == Clock.EVENT_TIME && out instanceof TimestampedCollector<O> stamping) {
            stamping.setAbsoluteTimestamp(time);
        }
        out.collect(value);
    }
}
