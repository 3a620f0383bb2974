package io.hullstream.flink.internal.engine;

import java.io.Serializable;

/** Reads a value from a user's record, and throws if the record is bad. */
@FunctionalInterface
public interface RecordReader<RECORD, VALUE> extends Serializable {
    VALUE read(RECORD record) throws Exception;

    /** What went wrong in reading a record, in words. */
    static String reasonFor(Exception failure) {
        return failure instanceof IllegalArgumentException && failure.getMessage() != null
                ? failure.getMessage()
                : "Reading the record threw " + failure;
    }
}
