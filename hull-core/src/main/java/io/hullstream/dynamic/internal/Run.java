package io.hullstream.dynamic.internal;

import io.hullstream.geometry.Space;
import io.hullstream.incremental.internal.BucketedHull;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * A stack of points whose hull is rolled back as they expire. It is built from the last deadline to the first, and
 * leaves out every point within the hull of those that outlast it, since that can never matter.
 *
 * <p>Hulls are immutable, so rolling back is going back to an earlier one. Only every 32nd is kept, and those between
 * are made again when their turn comes.
 */
public final class Run {
    private static final int BLOCK = 32;
    private static final long BYTES_PER_LEASE = 130;
    private static final long BYTES_PER_HULL = 300;

    /** From the last deadline to the first. */
    private final List<Lease> leases = new ArrayList<>();

    /** The hull of the first 0, 32, 64, ... leases. */
    private final List<BucketedHull> marks = new ArrayList<>();

    /** The hulls from the last mark on, up to the one before the present. Empty until one is needed. */
    private final List<BucketedHull> history = new ArrayList<>();

    private BucketedHull hull;
    private int live;

    /** The run of one or more leases, in any order. */
    public Run(Space space, List<Lease> candidates) {
        List<Lease> sorted = new ArrayList<>(candidates);
        sorted.sort(Lease.SOONEST_FIRST.reversed());
        hull = BucketedHull.empty(space);
        for (Lease lease : sorted) {
            BucketedHull grown = hull.with(lease.x(), lease.y());
            if (grown != hull) {
                if (leases.size() % BLOCK == 0) {
                    marks.add(hull);
                }
                leases.add(lease);
                hull = grown;
            }
        }
        live = leases.size();
    }

    /** All that it was built with and kept, expired or not. */
    public List<Lease> leases() {
        return Collections.unmodifiableList(leases);
    }

    /** When the last expires. */
    long lastDeadline() {
        return leases.get(0).deadline();
    }

    List<Lease> live() {
        return leases.subList(0, live);
    }

    BucketedHull hull() {
        return hull;
    }

    /** When the next expires, in a run that has some left. */
    long nextDeadline() {
        return leases.get(live - 1).deadline();
    }

    long heapBytes() {
        return BYTES_PER_LEASE * leases.size() + BYTES_PER_HULL * (marks.size() + history.size());
    }

    /** Hands over and drops what has expired by a time. False if nothing is left, and the run must be dropped too. */
    boolean expire(long time, Consumer<Lease> expired) {
        int before = live;
        while (live > 0 && nextDeadline() <= time) {
            expired.accept(leases.get(--live));
        }
        if (live > 0 && live < before) {
            rollBack(before);
        }
        return live > 0;
    }

    private void rollBack(int before) {
        int block = live / BLOCK;
        if (history.isEmpty() || block != before / BLOCK) {
            history.clear();
            history.add(marks.get(block));
            for (Lease lease : leases.subList(block * BLOCK, live)) {
                history.add(history.get(history.size() - 1).with(lease.x(), lease.y()));
            }
        }
        hull = history.get(live % BLOCK);
    }
}
