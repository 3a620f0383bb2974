package io.hullstream.flink.internal.state;

import io.hullstream.geometry.Hull;

/**
 * One key's hull, decoded from state. Call it only while that key is Flink's current key. Once it is {@link #save()
 * saved} it agrees with state, and may be dropped.
 *
 * @param <M> the type of members, if the hull has any
 */
public interface StoredHull<M> extends Gate<M> {
    /** A time that never comes. */
    long NEVER = Long.MAX_VALUE;

    /** The hull as it stands, valid until the next change. */
    Hull hull();

    /** Moves {@link #time()} on, after a change. */
    void mark(long time);

    /**
     * Applies an update from a time that the hull has {@link #advanceTo advanced} to or past. False if the hull is sure
     * to be the same.
     */
    boolean apply(long time, Update<M> update) throws Exception;

    /** Forgets what has expired by a time. False if the hull is sure to be the same. */
    default boolean advanceTo(long time) throws Exception {
        return false;
    }

    /** When advancing may next change the hull. The same after it is saved and loaded. */
    default long nextChange() {
        return NEVER;
    }

    /** When advancing next frees state. The same after it is saved and loaded. */
    default long nextRelease() {
        return NEVER;
    }

    /** Writes what has changed, and nothing if nothing has. */
    void save() throws Exception;

    /** Roughly how much heap this holds. */
    long heapBytes();
}
