package io.hullstream.flink.internal.engine;

import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A map for one thread, bounded in bytes, whose changed entries are saved only when they are evicted or at
 * {@link #saveAll}. So a busy key is written once a checkpoint, and not once a record. Eviction is by second chance: a
 * hit only sets a flag. The entry in use always stays, however large it is.
 *
 * <p>Every record looks its key up here, and most of that time goes on CPU cache misses. So the entries are the hash
 * table's own nodes, which saves one miss.
 */
public final class WriteBackCache<ENTRY extends WriteBackCache.Entry<?>> {
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final long capacity;
    private final Queue<Entry<?>> byAge = new ArrayDeque<>();
    private final Set<Entry<?>> unsaved = new LinkedHashSet<>();
    private @Nullable Entry<?>[] chains = new Entry<?>[16];
    private long bytes;
    private long unsavedBytes;

    /** A cached value with its key. */
    public abstract static class Entry<KEY> {
        private final KEY key;
        private final int hash;
        private @Nullable Entry<?> next;
        private long countedBytes;
        private boolean used;
        private boolean changed;

        protected Entry(KEY key) {
            this.key = key;
            this.hash = key.hashCode();
        }

        final KEY key() {
            return key;
        }

        protected abstract long heapBytes();

        /** Writes this entry's changes to wherever the entry was loaded from. */
        protected void save() {}
    }

    public WriteBackCache(long capacity) {
        this.capacity = capacity;
    }

    @SuppressWarnings("unchecked") // Only an ENTRY is ever put.
    public @Nullable ENTRY get(Object key) {
        int hash = key.hashCode();
        for (Entry<?> entry = chains[chainOf(hash)]; entry != null; entry = entry.next) {
            if (entry.hash == hash && entry.key.equals(key)) {
                entry.used = true;
                return (ENTRY) entry;
            }
        }
        return null;
    }

    /** Adds the entry of a key that has none, and evicts other entries to make room. */
    public void put(ENTRY entry) {
        if (2 * byAge.size() >= chains.length) {
            chains = new Entry<?>[2 * chains.length];
            byAge.forEach(this::link);
        }
        byAge.add(entry);
        link(entry);
        makeRoomFor(entry);
    }

    /** Notes that the entry in use has changed. If this entry alone is over the capacity, it is saved at once. */
    void changed(Entry<?> entry) {
        if (!entry.changed) {
            entry.changed = true;
            unsaved.add(entry);
            unsavedBytes += entry.countedBytes;
        }
        makeRoomFor(entry);
        if (bytes > capacity) {
            save(entry);
        }
    }

    void saveAll() {
        for (Entry<?> entry : List.copyOf(unsaved)) {
            save(entry);
        }
    }

    long bytes() {
        return bytes;
    }

    long unsavedBytes() {
        return unsavedBytes;
    }

    int unsavedCount() {
        return unsaved.size();
    }

    private void makeRoomFor(Entry<?> current) {
        recount(current);
        while (bytes > capacity && byAge.size() > 1) {
            Entry<?> eldest = byAge.remove();
            if (eldest.used || eldest == current) {
                eldest.used = false;
                byAge.add(eldest);
            } else {
                save(eldest);
                unlink(eldest);
                bytes -= eldest.countedBytes;
            }
        }
    }

    private void save(Entry<?> entry) {
        if (entry.changed) {
            entry.changed = false;
            unsaved.remove(entry);
            unsavedBytes -= entry.countedBytes;
            entry.save();
            recount(entry);
        }
    }

    private void recount(Entry<?> entry) {
        long growth = entry.heapBytes() - entry.countedBytes;
        entry.countedBytes += growth;
        bytes += growth;
        unsavedBytes += entry.changed ? growth : 0;
    }

    private void link(Entry<?> entry) {
        int chain = chainOf(entry.hash);
        entry.next = chains[chain];
        chains[chain] = entry;
    }

    private void unlink(Entry<?> gone) {
        int chain = chainOf(gone.hash);
        Entry<?> entry = chains[chain];
        if (entry == gone) {
            chains[chain] = gone.next;
        }
        for (; entry != null; entry = entry.next) {
            if (entry.next == gone) {
                entry.next = gone.next;
            }
        }
    }

    private int chainOf(int hash) {
        return (hash * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(chains.length - 1);
    }
}
