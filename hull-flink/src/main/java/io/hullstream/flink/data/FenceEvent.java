package io.hullstream.flink.data;

import io.hullstream.geometry.Point;

/**
 * A subject has done something at a key's hull.
 *
 * @param key the fence
 * @param subject the subject
 * @param time that of the position that showed it, or of the expiry, in milliseconds
 * @param transition enter, exit, cross, dwell or expire
 * @param point that position
 * @param distance how far outside the hull it lies, which is infinite if the hull is empty
 * @param status whether the hull has vertices, is empty, or is global, so that nothing can leave it
 * @param late whether it came behind the watermark, and so was held against the hull of a later time
 * @param <K> the key's type
 * @param <S> the subject's type
 */
public record FenceEvent<K, S>(
        K key,
        S subject,
        long time,
        Transition transition,
        Point point,
        double distance,
        Answer.Status status,
        boolean late) {}
