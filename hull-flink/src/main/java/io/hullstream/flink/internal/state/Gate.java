package io.hullstream.flink.internal.state;

/** All that is asked of a key's state for every record. */
public interface Gate<M> {
    /** The latest time that has left a mark on the state, so that it cannot be asked about an earlier one. */
    long time();

    /** Whether an update could make no difference from now on, whatever its time. */
    default boolean ignores(Update<M> update) {
        return false;
    }
}
