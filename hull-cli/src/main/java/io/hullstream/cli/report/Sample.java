package io.hullstream.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** An even sample of up to so many of the items that it is offered, the same on every run with the same order. */
final class Sample<T> {
    private final int capacity;
    private final List<T> items = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private long offered;

    Sample(int capacity) {
        this.capacity = capacity;
    }

    void offer(T item) {
        long place = offered < capacity ? offered : random.nextLong(offered + 1);
        offered++;
        if (place == items.size() && place < capacity) {
            items.add(item);
        } else if (place < capacity) {
            items.set((int) place, item);
        }
    }

    List<T> items() {
        return items;
    }

    long offered() {
        return offered;
    }
}
