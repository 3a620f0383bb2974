package io.hullstream.path.internal;

import org.jspecify.annotations.Nullable;

/**
 * The hull of a simple path's two stacks together, but for their newest blocks. Merging two large hulls of a simple
 * path takes O(log² n), so changes do it ahead of time, as in the paper's section 3.5.1. A query is left to merge in
 * hulls that have a block's points at most.
 *
 * <p>A merge starts from blocks that stay for more than a block's worth of pops. Those give it and the next merge their
 * steps, so a new hull is ready before the old one has lost a point.
 */
final class Middle {
    private final Merger merger;
    private @Nullable Version ready;
    private @Nullable Version coming;

    /** The hull of two blocks, one of each stack, and of all the blocks between them. */
    record Version(Chunk front, Chunk back, Steps.Run<Outline> merging) {}

    Middle(Merger merger) {
        this.merger = merger;
    }

    /** Takes some steps towards the hull up to the stacks' steady blocks. */
    void advance(@Nullable Chunk front, @Nullable Chunk back, int steps) {
        if (coming == null || coming.merging().isDone()) {
            ready = coming;
            if (front == null || back == null) {
                coming = null;
            } else if (coming == null || coming.front() != front || coming.back() != back) {
                coming = new Version(front, back, new Steps.Run<>(merger.merge(front.whole(), back.whole())));
            }
        }
        if (coming != null) {
            coming.merging().advance(steps);
        }
    }

    /** The last that was finished. A path of a few blocks has none. */
    @Nullable
    Version ready() {
        return ready;
    }
}
