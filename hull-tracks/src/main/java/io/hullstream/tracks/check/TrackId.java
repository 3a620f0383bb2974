package io.hullstream.tracks.check;

import io.hullstream.tracks.message.Words;

/**
 * One moving thing.
 *
 * @param name its name as a member or a subject; empty if the key alone tells it
 */
public record TrackId(String key, String name) {
    /** The checks that keep something for each track follow no more tracks than this. */
    static final int MOST_FOLLOWED = 100_000;

    String quoted() {
        return Words.quote(name.isEmpty() ? key : name);
    }
}
