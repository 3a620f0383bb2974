package io.hullstream.flink.internal.time;

import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.util.OutputTag;

/** One call from Flink, for its current key: where it comes from and where its results go. */
public interface Turn<K, O> {
    K key();

    TimerService timers();

    /** Emits a result with a timestamp of its own. */
    void emit(long time, O result);

    <X> void sideOutput(OutputTag<X> tag, X value);
}
