package io.hullstream.flink.internal.program;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fixes in doubt that could be a track: each can follow the one before.
 *
 * @param last the place of its last fix among those in doubt
 * @param rest the track before that one
 * @param anchored whether its first fix can follow the last accepted one
 * @param support how many fixes speak for it: the accepted one, and its own that had a lock, of which those of one time
 *     count once
 */
record CandidateTrack(int last, @Nullable CandidateTrack rest, boolean anchored, int support) {
    /** The best supported, and of those one that goes on from what was accepted, and of those the longest. */
    static final Comparator<CandidateTrack> WEAKEST_FIRST = Comparator.comparingInt(CandidateTrack::support)
            .thenComparing(CandidateTrack::anchored)
            .thenComparingInt(track -> track.places().size());

    /** The best track that ends at each fix. If they must be anchored, a fix may have none. */
    static List<CandidateTrack> best(
            Reach reach, Reach.@Nullable Fix anchor, List<Reach.Fix> fixes, boolean mustBeAnchored) {
        List<CandidateTrack> tracks = new ArrayList<>();
        for (int i = 0; i < fixes.size(); i++) {
            Reach.Fix fix = fixes.get(i);
            int weight = reach.lacksLock(fix) ? 0 : 1;
            boolean anchored = anchor != null && reach.isPossible(anchor, fix);
            List<CandidateTrack> options = new ArrayList<>();
            if (anchored || !mustBeAnchored) {
                options.add(new CandidateTrack(i, null, anchored, weight + (anchored ? 1 : 0)));
            }
            for (CandidateTrack track : tracks) {
                Reach.Fix before = fixes.get(track.last());
                if (reach.isPossible(before, fix)) {
                    options.add(new CandidateTrack(
                            i, track, track.anchored(), track.support() + (before.time() == fix.time() ? 0 : weight)));
                }
            }
            options.stream().max(WEAKEST_FIRST).ifPresent(tracks::add);
        }
        return tracks;
    }

    /** The places of its fixes, from the last to the first. */
    List<Integer> places() {
        return Stream.iterate(this, Objects::nonNull, CandidateTrack::rest)
                .map(CandidateTrack::last)
                .toList();
    }
}
