package io.hullstream.flink.internal.time;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A map bounded in bytes, for one thread. It evicts by second chance, so that a hit only sets a flag. The entry in use
 * always stays, however large it is.
 */
final class Cache<K, V extends Cache.Entry> {
    private final LinkedHashMap<K, V> entries = new LinkedHashMap<>();
    private final long capacity;
    private long bytes;

    /** What the cache notes on each value. */
    abstract static class Entry {
        private long countedBytes;
        private boolean used;

        abstract long heapBytes();
    }

    Cache(long capacity) {
        this.capacity = capacity;
    }

    @Nullable
    V get(K key) {
        V value = entries.get(key);
        if (value != null) {
            ((Entry) value).used = true;
        }
        return value;
    }

    /** Adds the entry of a key that has none. */
    void put(K key, V value) {
        entries.put(key, value);
        reweigh(value);
    }

    /** Takes note of the size of the entry in use, and evicts others to make room. */
    void reweigh(Entry current) {
        long size = current.heapBytes();
        bytes += size - current.countedBytes;
        current.countedBytes = size;
        while (bytes > capacity && entries.size() > 1) {
            K eldest = entries.keySet().iterator().next();
            V value = requireNonNull(entries.remove(eldest));
            Entry entry = value;
            if (entry.used || entry == current) {
                entry.used = false;
                entries.put(eldest, value);
            } else {
                bytes -= entry.countedBytes;
            }
        }
    }

    long bytes() {
        return bytes;
    }
}
