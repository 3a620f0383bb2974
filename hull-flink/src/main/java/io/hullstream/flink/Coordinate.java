package io.hullstream.flink;

import java.io.Serializable;

/**
 * Reads one coordinate from your record. If it throws, as unboxing a null does, the record is rejected.
 *
 * @param <T> your record
 */
@FunctionalInterface
public interface Coordinate<T> extends Serializable {
    /** The coordinate of a record. */
    double of(T record) throws Exception;
}
