package io.hullstream.flink.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap of timers, each a time and an owner. The times lie in an array of their own, because following a
 * reference for each comparison would cause a CPU cache miss.
 */
final class TimerQueue<OWNER> {
    private long[] times = new long[16];
    private @Nullable Object[] owners = new Object[16];
    private int size;

    int size() {
        return size;
    }

    /** The earliest time, or {@link Timespan#NEVER} if there is no timer. */
    long firstTime() {
        return size == 0 ? Timespan.NEVER : times[0];
    }

    void add(long time, OWNER owner) {
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            owners = Arrays.copyOf(owners, 2 * size);
        }
        int place = size++;
        for (int parent = (place - 1) / 2; place > 0 && times[parent] > time; parent = (place - 1) / 2) {
            move(parent, place);
            place = parent;
        }
        times[place] = time;
        owners[place] = owner;
    }

    /** Removes the earliest timer, and returns its owner. */
    OWNER removeFirst() {
        OWNER first = owner(0);
        int last = --size;
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && times[child + 1] < times[child] ? 1 : 0;
            if (times[child] >= times[last]) {
                break;
            }
            move(child, place);
            place = child;
        }
        move(last, place);
        owners[last] = null;
        return first;
    }

    /** Keeps only the timers whose owners still want that very time. */
    void retain(ToLongFunction<OWNER> wanted) {
        int count = size;
        size = 0;
        for (int i = 0; i < count; i++) {
            OWNER owner = owner(i);
            owners[i] = null;
            if (wanted.applyAsLong(owner) == times[i]) {
                add(times[i], owner);
            }
        }
    }

    @SuppressWarnings("unchecked") // Only an OWNER is ever added.
    private OWNER owner(int place) {
        return (OWNER) requireNonNull(owners[place]);
    }

    private void move(int from, int to) {
        times[to] = times[from];
        owners[to] = owners[from];
    }
}
