package io.hullstream.flink.data;

import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * A record that could not be used, and that left state as it was.
 *
 * @param record the record as it came
 * @param reason what is wrong with it; the wording is for people, and may change
 * @param <T> the record's type
 */
@TypeInfo(HullTypes.Factory.class)
public record Rejected<T>(T record, String reason) {}
