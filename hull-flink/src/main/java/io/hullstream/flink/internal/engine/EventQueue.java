package io.hullstream.flink.internal.engine;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A priority queue of one key's events. Most events are later than all before them, and those are simply appended. So
 * adding one reads no older event, which would cause a CPU cache miss.
 */
final class EventQueue<EVENT extends Event> {
    private final Comparator<? super EVENT> order;
    private final ArrayDeque<EVENT> inOrder = new ArrayDeque<>(1);
    private @Nullable PriorityQueue<EVENT> outOfOrder;
    private long earliest = Timespan.NEVER;
    private long latest = Long.MIN_VALUE;
    private int size;

    EventQueue(Comparator<? super EVENT> order) {
        this.order = order;
    }

    int size() {
        return size;
    }

    /** The time of the first event, or {@link Timespan#NEVER}. */
    long earliest() {
        return earliest;
    }

    void add(EVENT event) {
        if (event.time() > latest) {
            latest = event.time();
            inOrder.add(event);
        } else {
            outOfOrder = outOfOrder == null ? new PriorityQueue<>(1, order) : outOfOrder;
            outOfOrder.add(event);
        }
        earliest = Math.min(earliest, event.time());
        size++;
    }

    EVENT removeFirst() {
        EVENT first = queueWithFirst().remove();
        earliest = --size == 0 ? Timespan.NEVER : queueWithFirst().element().time();
        return first;
    }

    private Queue<EVENT> queueWithFirst() {
        if (outOfOrder == null || outOfOrder.isEmpty()) {
            return inOrder;
        }
        return !inOrder.isEmpty() && order.compare(inOrder.element(), outOfOrder.element()) <= 0 ? inOrder : outOfOrder;
    }
}
