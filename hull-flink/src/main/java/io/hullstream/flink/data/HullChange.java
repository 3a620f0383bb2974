package io.hullstream.flink.data;

import io.hullstream.geometry.ConvexPolygon;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * A key's hull, at a time when it became different.
 *
 * @param key the key
 * @param time the time that the hull is as of, in milliseconds, which never goes back within a key
 * @param hull the whole new hull
 * @param late whether a point from behind the watermark caused it; the time is then the watermark's
 * @param <K> the key's type
 */
@TypeInfo(HullTypes.Factory.class)
public record HullChange<K>(K key, long time, ConvexPolygon hull, boolean late) {}
