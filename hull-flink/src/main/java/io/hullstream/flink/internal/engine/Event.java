package io.hullstream.flink.internal.engine;

/** What a {@link Program} has read from an input record. The engine holds an event until its time has come. */
public interface Event {
    long time();

    /** Whether the event postpones the expiry of its key. A point does, and a query does not. */
    boolean keepsKeyAlive();

    /** Whether the key does not expire from this event on, until another event that keeps it alive. */
    default boolean suspendsExpiry() {
        return false;
    }

    /** Whether the event carries a record of the user's. A result for such an event is marked if it comes early. */
    boolean hasRecord();
}
