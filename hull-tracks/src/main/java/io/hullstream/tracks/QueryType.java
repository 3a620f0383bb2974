package io.hullstream.tracks;

import java.util.Locale;

/** What a query in a file may ask. */
public enum QueryType {
    CONTAINS,
    EXTREME,
    TANGENTS,
    LINE,
    NEIGHBOURS,
    INTERSECTION,
    HULL;

    /** The name in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
