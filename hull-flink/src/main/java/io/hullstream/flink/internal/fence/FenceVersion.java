package io.hullstream.flink.internal.fence;

import io.hullstream.fence.Shape;
import io.hullstream.flink.internal.serial.RecordTypes;
import io.hullstream.flink.internal.serial.ShapeSerializer;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/**
 * What one edit says of a fence. It holds from its time until the fence's next edit.
 *
 * @param until when the fence ceases to exist, if no other edit comes first
 * @param shape null if the edit deletes the fence
 * @param properties what stands for the fence in results, and null if the shape is
 */
public record FenceVersion<ID, FENCE>(
        ID id,
        long from,
        long until,
        @Nullable Shape shape,
        @Nullable FENCE properties) {
    /** The time of a fence that has always existed. The least time stands for no timestamp in Flink. */
    public static final long ALWAYS = Long.MIN_VALUE + 1;

    public static <ID, FENCE> TypeInformation<FenceVersion<ID, FENCE>> type(
            TypeInformation<ID> id, TypeInformation<FENCE> properties) {
        return RecordTypes.of(
                FenceVersion.class, Map.of("id", id, "shape", ShapeSerializer.type(), "properties", properties));
    }
}
