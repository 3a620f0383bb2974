package io.hullstream.path.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a stack's points on top of earlier stretches, with the one merge that gives the hull of them all.
 * Nothing refers to a later chunk, so dropping one undoes it, however far its merge had got.
 */
final class Chunk {
    private final @Nullable Chunk previous;
    private final long number;
    private final Outline own;
    private final Steps.Run<Outline> merging;

    /** In a reversed stack, later points come earlier on the path. */
    Chunk(Merger merger, boolean reversed, @Nullable Chunk previous, Outline own) {
        this.previous = previous;
        this.own = own;
        if (previous == null) {
            this.number = 1;
            this.merging = new Steps.Run<>(Steps.done(own));
        } else {
            Outline older = previous.whole();
            this.number = previous.number + 1;
            this.merging = new Steps.Run<>(reversed ? merger.merge(own, older) : merger.merge(older, own));
        }
    }

    @Nullable
    Chunk previous() {
        return previous;
    }

    /** Takes up to so many steps of the merge, and gives how many of them were not needed. */
    int advance(int steps) {
        return merging.advance(steps);
    }

    /** The hull of this and all earlier chunks. It takes the steps that are left, of which there should be none. */
    Outline whole() {
        merging.advance(Integer.MAX_VALUE);
        return merging.result();
    }

    /** Adds one or two hulls that make up this and all earlier chunks, the newer first. */
    void addHulls(List<Outline> hulls) {
        if (merging.isDone()) {
            hulls.add(whole());
        } else {
            hulls.add(own);
            hulls.add(requireNonNull(previous).whole());
        }
    }

    /** Adds the hull of each chunk from this one down to just above another. False if that is not below this. */
    boolean addHullsAbove(Chunk base, List<Outline> hulls) {
        if (number <= base.number) {
            return this == base;
        }
        hulls.add(own);
        return requireNonNull(previous).addHullsAbove(base, hulls);
    }
}
