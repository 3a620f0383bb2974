package io.hullstream.flink.internal.operator;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.execution.Environment;

/**
 * The size of a cache that was given none. A fifth of the heap is divided equally among the TaskManager's slots, and a
 * slot's part is divided equally among the Hullstream operators that run in it. So no number of operators exhausts the
 * heap.
 */
final class DefaultCacheSize implements LongSupplier, AutoCloseable {
    private static final int HEAP_DIVISOR = 5;

    /** By the slot's memory manager, which is the one object that all the tasks of a slot share. */
    private static final Map<Object, AtomicInteger> OPERATORS = Collections.synchronizedMap(new WeakHashMap<>());

    private final long bytesPerSlot;
    private final AtomicInteger operatorsInSlot;

    DefaultCacheSize(Environment task) {
        int slots = task.getTaskManagerInfo().getConfiguration().get(TaskManagerOptions.NUM_TASK_SLOTS);
        this.bytesPerSlot = Runtime.getRuntime().maxMemory() / HEAP_DIVISOR / Math.max(1, slots);
        this.operatorsInSlot = OPERATORS.computeIfAbsent(task.getMemoryManager(), slot -> new AtomicInteger());
        operatorsInSlot.incrementAndGet();
    }

    @Override
    public long getAsLong() {
        return bytesPerSlot / Math.max(1, operatorsInSlot.get());
    }

    @Override
    public void close() {
        operatorsInSlot.decrementAndGet();
    }
}
