package io.hullstream.path.internal;

import io.hullstream.internal.chain.Chain;
import io.hullstream.internal.ring.Chart;

/** Merges the hulls of two stretches of a path that follow each other. */
interface Merger {
    Chart chart();

    /**
     * The steps of merging that each point takes. Those of 256 points must be enough to merge a block into 2^32 points.
     * Those of 20 should be enough for a chunk, or else the next chunk takes the rest, which is bounded too.
     */
    int stepsPerPoint();

    Steps<Strand> merge(int side, Strand earlier, Strand later);

    default Steps<Outline> merge(Outline earlier, Outline later) {
        return merge(Chain.LOWER, earlier.lower(), later.lower())
                .then(lower ->
                        merge(Chain.UPPER, earlier.upper(), later.upper()).map(upper -> new Outline(lower, upper)));
    }
}
