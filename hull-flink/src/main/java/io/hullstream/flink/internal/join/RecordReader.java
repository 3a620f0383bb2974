package io.hullstream.flink.internal.join;

import java.io.Serializable;

/** Reads a value from a user's record, and throws if the record is bad. */
@FunctionalInterface
public interface RecordReader<T, V> extends Serializable {
    V read(T record) throws Exception;
}
