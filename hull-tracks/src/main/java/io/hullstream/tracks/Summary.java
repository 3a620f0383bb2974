package io.hullstream.tracks;

import io.hullstream.geometry.Space;
import io.hullstream.tracks.check.TrackId;
import io.hullstream.tracks.check.WrongClocks;
import java.util.Optional;

/**
 * What is known of an input only once all of it has been read.
 *
 * @param untimed whether the numbers of some rows stand for their times
 */
public record Summary(Space space, boolean untimed, WrongClocks clocks) {
    /** Why a fix is wild, if its time lies far from the rest of its track. The name is its member's or subject's. */
    public Optional<String> wrongClock(String key, String name, long time) {
        return clocks.isWrong(new TrackId(key, name), time) ? Optional.of(WrongClocks.REASON) : Optional.empty();
    }
}
