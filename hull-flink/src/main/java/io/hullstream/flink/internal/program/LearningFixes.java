package io.hullstream.flink.internal.program;

import io.hullstream.flink.internal.engine.States;
import io.hullstream.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;

/** All the fixes of one key's learning period, which a percent polygon needs. State holds them in appended batches. */
final class LearningFixes {
    /** The most fixes that a key learns from. They take 16 bytes each in state, and about 40 in memory. */
    static final int LIMIT = 100_000;

    private static final long BYTES_PER_FIX = 40;

    private final ListState<double[]> state;
    private List<Point> fixes = new ArrayList<>();
    private int saved;
    private boolean taken;

    /** Loads the fixes of Flink's current key. */
    LearningFixes(ListState<double[]> state) throws Exception {
        this.state = state;
        for (double[] batch : state.get()) {
            for (int i = 0; i < batch.length; i += 2) {
                fixes.add(new Point(batch[i], batch[i + 1]));
            }
        }
        saved = fixes.size();
    }

    static ListState<double[]> open(States states) {
        return states.list(
                "learning-fixes", states.serializer(PrimitiveArrayTypeInfo.DOUBLE_PRIMITIVE_ARRAY_TYPE_INFO));
    }

    /** Adds a fix, and returns whether there is room for another. */
    boolean add(Point fix) {
        fixes.add(fix);
        return fixes.size() < LIMIT;
    }

    /** Removes all fixes, and returns them. */
    List<Point> take() {
        List<Point> all = fixes;
        fixes = new ArrayList<>();
        taken |= saved > 0;
        saved = 0;
        return all;
    }

    long heapBytes() {
        return BYTES_PER_FIX * fixes.size();
    }

    void save() throws Exception {
        if (taken) {
            state.clear();
            taken = false;
        }
        if (saved < fixes.size()) {
            state.add(fixes.subList(saved, fixes.size()).stream()
                    .flatMapToDouble(fix -> DoubleStream.of(fix.x(), fix.y()))
                    .toArray());
            saved = fixes.size();
        }
    }
}
