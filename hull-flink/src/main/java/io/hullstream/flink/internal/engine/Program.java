package io.hullstream.flink.internal.engine;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.typeutils.TypeSerializer;

/** What an operator computes. It says what its events are, and loads a {@link KeyProcessor} for each key. */
public interface Program<KEY, EVENT extends Event, OUT> extends Serializable {
    /** Names the results to users. A savepoint opens only under the same description, so its wording is fixed. */
    String description();

    /** The settings that must be the same after a restore, by name. Savepoints hold their wording. */
    Map<String, String> fixedSettings();

    /**
     * The timeouts that decide {@link KeyProcessor#nextTimer} and may change at a restore. Each stands under the name
     * of a state in which every key that depends on the timeout has a value.
     */
    default Map<String, Timespan> timeouts() {
        return Map.of();
    }

    /** How long after its timestamp a result may be emitted. The output watermark is held back by as much. */
    default long delay() {
        return 0;
    }

    /** Whether time ends with the first of two inputs, if the second is idle then. */
    default boolean endsWithFirstInput() {
        return false;
    }

    EventType<EVENT> eventType(States states);

    /** Registers the program's state, and returns the step that loads the processor of Flink's current key. */
    Callable<KeyProcessor<KEY, EVENT, OUT>> open(States states, Metrics metrics);

    /** How a program's events are ordered, which must be by time first, and how they are written to state. */
    record EventType<EVENT>(Comparator<? super EVENT> order, TypeSerializer<EVENT> serializer) {}
}
