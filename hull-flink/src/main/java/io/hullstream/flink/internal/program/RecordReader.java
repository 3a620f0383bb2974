package io.hullstream.flink.internal.program;

import java.io.Serializable;

/** Reads a value from a user's record, and throws if the record is bad. */
@FunctionalInterface
public interface RecordReader<T, V> extends Serializable {
    V read(T record) throws Exception;

    /** What went wrong in reading a record, in words. */
    static String reasonFor(Exception failure) {
        return failure instanceof IllegalArgumentException && failure.getMessage() != null
                ? failure.getMessage()
                : "Reading the record threw " + failure;
    }
}
