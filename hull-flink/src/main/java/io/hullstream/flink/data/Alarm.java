package io.hullstream.flink.data;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.jspecify.annotations.Nullable;

/**
 * An alarm for one key has been raised or cleared: the key's hull has passed a limit, or the key has fallen silent.
 *
 * @param <K> the key
 * @param <R> your point record
 */
@TypeInfo(HullTypes.Factory.class)
public final class Alarm<K, R> {
    private final K key;
    private final R record;
    private final long time;
    private final Cause cause;
    private final boolean raised;
    private final double value;

    /** What an alarm is about. Later releases may add causes, so give a {@code switch} a default. */
    public enum Cause {
        /** The hull's diameter is above its limit. */
        MAX_DIAMETER,
        /** The hull's diameter is below its limit, over a whole window. */
        MIN_DIAMETER,
        /** The hull's area is above its limit. */
        MAX_AREA,
        /** The key has had no fix for the set time. */
        SILENCE
    }

    /** An alarm with these values, such as a test of your own functions needs. */
    public Alarm(K key, R record, long time, Cause cause, boolean raised, double value) {
        this.key = requireNonNull(key, "key");
        this.record = requireNonNull(record, "record");
        this.time = time;
        this.cause = requireNonNull(cause, "cause");
        this.raised = raised;
        this.value = value;
    }

    /** The key. */
    public K key() {
        return key;
    }

    /** The record that confirmed the change. When a silence is reported, this is the last record before the silence. */
    public R record() {
        return record;
    }

    /** When the alarm was raised or cleared, in milliseconds since 1970. */
    public long time() {
        return time;
    }

    /** What the alarm is about. */
    public Cause cause() {
        return cause;
    }

    /** True if the alarm begins. False if the hull keeps to its limit again, or the silent key has been heard. */
    public boolean raised() {
        return raised;
    }

    /** The hull's diameter or area, or the length of the silence in milliseconds. */
    public double value() {
        return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Alarm<?, ?> that && values().equals(that.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return cause + (raised ? " raised for " : " cleared for ") + key + " at " + time + ": " + record;
    }

    private List<Object> values() {
        return List.of(key, record, time, cause, raised, value);
    }
}
