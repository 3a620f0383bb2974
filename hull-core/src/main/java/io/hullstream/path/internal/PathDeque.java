package io.hullstream.path.internal;

import io.hullstream.internal.chain.Edges;
import io.hullstream.internal.ring.Chart;
import io.hullstream.internal.ring.Ring;
import io.hullstream.internal.ring.Vertex;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A path that grows and shrinks at both ends in constant time: two stacks, back to back. When one has less than a third
 * of the points, a new pair grows outwards from the middle, two points a side with each change. It catches up before n
 * / 4 points have gone, so no stack has run out, and takes over with a third of the points on each side.
 */
public final class PathDeque {
    private static final int POINTS_REBUILT = 2;

    /** Below this, stacks are rebuilt at once, and only when one has run out. */
    private static final int FEW = 16;

    private final Merger merger;

    /** A ring of cells, in which this one stands between the last and the first. */
    private final Cell ends = new Cell(new Vertex(0, 0), 0);

    private Cell middle = ends;
    private long size;
    private StackPair stacks;
    private @Nullable Rebuild rebuilding;

    private static final class Cell {
        final Stop point;
        final long position;
        Cell previous = this;
        Cell next = this;
        long repeats;

        Cell(Vertex point, long position) {
            this.point = point instanceof Stop kept ? kept : new Stop(point, position);
            this.position = position;
        }

        Cell neighbour(boolean front) {
            return front ? previous : next;
        }
    }

    /** New stacks, and the outermost cell of each. A stack with no points has the other's innermost. */
    private final class Rebuild {
        final StackPair pair = new StackPair(merger);
        Cell first = middle;
        Cell last = middle.previous;

        /** Takes in some more cells on each side, and tells whether that was all. */
        boolean grow(int cells) {
            for (int i = 0; i < cells && last.next != ends; i++) {
                last = last.next;
                pair.push(last.point, false);
            }
            for (int i = 0; i < cells && first.previous != ends; i++) {
                first = first.previous;
                pair.push(first.point, true);
            }
            return last.next == ends && first.previous == ends;
        }

        /** One new stack may have caught up before the other. */
        void followRemoval(Cell end, boolean front) {
            if (front && first == end) {
                pair.pop(true);
                first = end.next;
            } else if (!front && last == end) {
                pair.pop(false);
                last = end.previous;
            }
        }
    }

    PathDeque(Merger merger) {
        this.merger = merger;
        this.stacks = new StackPair(merger);
    }

    /** For points in sweep order. */
    public static PathDeque monotone(Chart chart) {
        return new PathDeque(new MonotoneMerger(chart));
    }

    /** For a path that does not meet itself. */
    public static PathDeque simple(Chart chart) {
        return new PathDeque(new SimpleMerger(chart));
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** The point at one end of a path that is not empty. */
    public Vertex end(boolean front) {
        return ends.neighbour(!front).point;
    }

    /** The points from one end on, without repeats. */
    public Stream<Vertex> from(boolean front) {
        return Stream.iterate(ends.neighbour(!front), cell -> cell != ends, cell -> cell.neighbour(!front))
                .map(cell -> cell.point);
    }

    /** A point that is the same as the end is only counted. */
    public void add(Vertex point, boolean front) {
        Cell end = ends.neighbour(!front);
        if (size > 0 && Vertex.compareCoordinates(point, end.point) == 0) {
            end.repeats++;
            return;
        }
        Cell cell = new Cell(point, end.position + (front ? -1 : 1));
        cell.previous = front ? ends : end;
        cell.next = front ? end : ends;
        cell.previous.next = cell;
        cell.next.previous = cell;
        middle = size++ == 0 ? cell : middle;
        stacks.push(cell.point, front);
        settle();
    }

    /** Removes the point at one end of a path that is not empty. */
    public Vertex remove(boolean front) {
        Cell end = ends.neighbour(!front);
        if (end.repeats > 0) {
            end.repeats--;
            return end.point;
        }
        end.previous.next = end.next;
        end.next.previous = end.previous;
        middle = middle == end ? end.neighbour(!front) : middle;
        size--;
        if (stacks.size(front) == 0) {
            // Only in a path of about 20 points or fewer.
            rebuilding = new Rebuild();
            rebuild(Integer.MAX_VALUE);
        } else {
            stacks.pop(front);
            if (rebuilding != null) {
                rebuilding.followRemoval(end, front);
            }
        }
        settle();
        return end.point;
    }

    /** One side of a monotone path that is not empty, in O(log n). */
    public Edges chain(int side) {
        return stacks.chain(side);
    }

    /** The hull of a path that is not empty, valid until the next change. */
    public Ring ring() {
        return stacks.ring();
    }

    private void settle() {
        if (size > 0) {
            long offCentre = middle.position - (ends.next.position + size / 2);
            middle = offCentre == 0 ? middle : middle.neighbour(offCentre > 0);
        }
        if (rebuilding == null && size >= FEW && 3 * Math.min(stacks.size(true), stacks.size(false)) < size) {
            rebuilding = new Rebuild();
        }
        rebuild(POINTS_REBUILT);
    }

    private void rebuild(int cells) {
        if (rebuilding != null && rebuilding.grow(cells)) {
            stacks = rebuilding.pair;
            rebuilding = null;
        }
    }
}
