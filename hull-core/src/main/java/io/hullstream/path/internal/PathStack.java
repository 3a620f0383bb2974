package io.hullstream.path.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a path that grows and shrinks at one end in constant time, with its hull in at most five pieces.
 *
 * <p>The newest points are loose. Every 32 make a chunk, which merges into a buffer while the next 32 come. A full
 * buffer makes a block, which merges into the hull of all earlier blocks with the steps that the chunks leave. The
 * paper's buffer grows as log² n. This one has 1,024 points, which is that for n = 2^32, more than a heap holds.
 */
final class PathStack {
    private static final int CHUNK = 32;
    private static final int BLOCK = 1024;

    // Of every 32 points, the first work on their chunk, and the next on the block, which is thus sure of a share. The
    // last rest, since a change that pushes them may have a chunk to make too.
    private static final int FIRST_FOR_THE_BLOCK = 20;
    private static final int FIRST_AT_REST = 28;

    private final Merger merger;
    private final boolean reversed;
    private @Nullable Entry top;
    private long size;

    /** A point, with the buffer's last chunk and the last block as they were once it had come. */
    private record Entry(
            Stop point,
            @Nullable Entry below,
            @Nullable Chunk chunk,
            @Nullable Chunk block) {}

    /** A reversed stack grows towards the path's start. */
    PathStack(Merger merger, boolean reversed) {
        this.merger = merger;
        this.reversed = reversed;
    }

    long size() {
        return size;
    }

    /** Gives how many of the point's steps were not needed. */
    int push(Stop point) {
        Chunk chunk = top == null ? null : top.chunk();
        Chunk block = lastBlock();
        if (++size % CHUNK == 0) {
            if (chunk != null && size % BLOCK == CHUNK) {
                block = new Chunk(merger, reversed, block, chunk.whole());
                chunk = null;
            }
            List<Stop> points = newest(CHUNK - 1);
            points.add(0, point);
            chunk = new Chunk(merger, reversed, chunk, Outline.of(merger.chart(), points));
        }
        top = new Entry(point, top, chunk, block);
        int steps = size % CHUNK >= FIRST_AT_REST ? 0 : merger.stepsPerPoint();
        int left = chunk == null || size % CHUNK >= FIRST_FOR_THE_BLOCK ? steps : chunk.advance(steps);
        return block == null ? left : block.advance(left);
    }

    void pop() {
        top = requireNonNull(top).below();
        size--;
    }

    /** The last block but one. It has been merged, and it stays for more than a block's worth of pops. */
    @Nullable
    Chunk steadyBlock() {
        Chunk last = lastBlock();
        return last == null ? null : last.previous();
    }

    /** Hulls of stretches that make up the stack, from the newest to the oldest, and so roughly from small to large. */
    List<Outline> hulls() {
        List<Outline> hulls = hullsAboveBlocks();
        Chunk last = lastBlock();
        if (last != null) {
            last.addHulls(hulls);
        }
        return hulls;
    }

    /** The same for what came after a block, or null if that is gone. None has more points than a block. */
    @Nullable
    List<Outline> hullsAbove(Chunk block) {
        List<Outline> hulls = hullsAboveBlocks();
        Chunk last = lastBlock();
        return last != null && last.addHullsAbove(block, hulls) ? hulls : null;
    }

    private List<Outline> hullsAboveBlocks() {
        List<Outline> hulls = new ArrayList<>();
        int loose = (int) (size % CHUNK);
        if (loose > 0) {
            hulls.add(Outline.of(merger.chart(), newest(loose)));
        }
        if (top != null && top.chunk() != null) {
            top.chunk().addHulls(hulls);
        }
        return hulls;
    }

    private @Nullable Chunk lastBlock() {
        return top == null ? null : top.block();
    }

    private List<Stop> newest(int count) {
        List<Stop> points = new ArrayList<>(count + 1);
        for (Entry entry = top; entry != null && points.size() < count; entry = entry.below()) {
            points.add(entry.point());
        }
        return points;
    }
}
