package io.hullstream.cli.job;

import io.hullstream.fence.Shape;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A drawn fence during the period [from, until), or its deletion. Unaligned checkpoints hold the fences that are in
 * flight, so the fields are a stored format.
 *
 * @param shapeBytes empty for a deletion
 * @param properties a JSON object
 */
@SuppressWarnings("ArrayRecordComponent") // Flink has a fast serializer for bytes, and fences are never compared.
public record Fence(String id, long from, long until, byte[] shapeBytes, String properties) {
    /** The start of a fence that has always existed. */
    public static final long ALWAYS = Long.MIN_VALUE;

    /** The end of a fence that never ends. */
    public static final long NEVER = Long.MAX_VALUE;

    /**
     * What an event says of its fence. Savepoints name this record and hold its fields.
     *
     * @param properties a JSON object
     */
    public record Label(String id, String properties) {}

    public static Fence deletion(String id, long time) {
        return new Fence(id, time, NEVER, new byte[0], "{}");
    }

    /** Decodes the shape, which is null for a deletion. */
    public @Nullable Shape shape() {
        return shapeBytes.length == 0 ? null : Shape.fromBytes(shapeBytes);
    }

    Label label() {
        return new Label(id, properties);
    }

    Instant start() {
        return Instant.ofEpochMilli(from);
    }

    @Nullable
    Instant end() {
        return until == NEVER ? null : Instant.ofEpochMilli(until);
    }
}
