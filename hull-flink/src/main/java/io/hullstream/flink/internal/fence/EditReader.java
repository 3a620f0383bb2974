package io.hullstream.flink.internal.fence;

import static java.util.Objects.requireNonNull;

import io.hullstream.fence.Shape;
import io.hullstream.flink.internal.engine.RecordReader;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.geometry.Space;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.java.functions.KeySelector;
import org.jspecify.annotations.Nullable;

/** Makes a fence's version from a user's edit record, with the user's functions. */
public record EditReader<EDIT, ID, FENCE>(
        Space space,
        KeySelector<EDIT, ID> ids,
        MapFunction<EDIT, @Nullable Shape> shapes,
        MapFunction<EDIT, FENCE> properties,
        MapFunction<EDIT, @Nullable Instant> validFrom,
        MapFunction<EDIT, @Nullable Instant> validUntil)
        implements Serializable {
    /** Throws if the edit is bad. */
    public FenceVersion<ID, FENCE> read(EDIT edit, long timestamp) throws Exception {
        ID id = idOf(edit);
        Instant start = validFrom.map(edit);
        if (start == null && timestamp == Long.MAX_VALUE) {
            throw new IllegalArgumentException("The record's time is too far ahead");
        }
        long from = start == null ? timestamp : Math.min(millis(start), Timespan.END);
        Shape shape = shapeOf(edit);
        if (shape == null) {
            return new FenceVersion<>(id, from, Timespan.NEVER, null, null);
        }
        Instant end = validUntil.map(edit);
        if (start != null && end != null && !start.isBefore(end)) {
            throw new IllegalArgumentException("The record's times make no period: from " + start + " until " + end);
        }
        FENCE value = properties.map(edit);
        if (value == null) {
            throw new IllegalArgumentException("The fence has no properties: the function gave null");
        }
        return new FenceVersion<>(id, from, end == null ? Timespan.NEVER : millis(end), shape, value);
    }

    private ID idOf(EDIT edit) {
        try {
            return requireNonNull(ids.getKey(edit), "the function gave null");
        } catch (Exception failure) {
            throw new IllegalArgumentException("The record has no id: " + failure, failure);
        }
    }

    private @Nullable Shape shapeOf(EDIT edit) {
        Shape shape;
        try {
            shape = shapes.map(edit);
        } catch (Exception failure) {
            throw new IllegalArgumentException("Bad shape: " + RecordReader.reasonFor(failure), failure);
        }
        if (shape != null && shape.space() != space) {
            throw new IllegalArgumentException("Bad shape: its space is " + shape.space() + ", and not " + space);
        }
        return shape;
    }

    /** {@link Instant#MIN} and {@link Instant#MAX} lie beyond the range of milliseconds. */
    private static long millis(Instant time) {
        return Math.max(FenceVersion.ALWAYS, TimeUnit.MILLISECONDS.convert(Duration.between(Instant.EPOCH, time)));
    }
}
