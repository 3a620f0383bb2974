package io.hullstream.flink.data;

import io.hullstream.geometry.Point;

/**
 * A key has left its enclosure or come back.
 *
 * @param key the key
 * @param time that of the fix that confirmed it, in milliseconds
 * @param transition exit, enter or breach
 * @param point that fix
 * @param distance how far outside the enclosure it lies
 * @param late whether it came behind the watermark
 * @param <K> the key's type
 */
public record EnclosureEvent<K>(K key, long time, Transition transition, Point point, double distance, boolean late) {}
