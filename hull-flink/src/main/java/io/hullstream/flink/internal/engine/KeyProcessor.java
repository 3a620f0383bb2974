package io.hullstream.flink.internal.engine;

/**
 * What a program does for one key, given the key's events in order. A processor works in memory. It reads state only
 * while it is being loaded, and writes state only in {@link #save}.
 */
public interface KeyProcessor<KEY, EVENT, OUT> {
    /** The latest time that has changed this key's state. An event at or before that time is late. */
    long time();

    /** Whether an event can make no difference from now on, whatever its time, so that it need not wait. */
    default boolean ignores(EVENT event) {
        return false;
    }

    /** Lets time pass, up to just before the events of the given time. An earlier time than before does nothing. */
    void advanceTo(KeyContext<KEY, OUT> context, long time) throws Exception;

    /** Processes an event of the time {@code now}, or a late event from before that time. */
    void process(KeyContext<KEY, OUT> context, EVENT event, long now, boolean late) throws Exception;

    /** No more events are due for now, so a result that waited for the other events of its time can be emitted. */
    default void flush(KeyContext<KEY, OUT> context, boolean late) {}

    /** The key expires at a time to which it has been advanced. The engine then erases the key's state. */
    default void expire(KeyContext<KEY, OUT> context, long time) {}

    /** When time must next pass for this key, or {@link Timespan#NEVER}. The same after a save and a load. */
    long nextTimer();

    /** Writes what has changed to the state of Flink's current key. */
    void save() throws Exception;

    /** Roughly how much heap this processor holds. */
    long heapBytes();
}
