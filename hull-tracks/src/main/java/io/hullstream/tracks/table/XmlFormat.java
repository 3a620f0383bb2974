package io.hullstream.tracks.table;

import java.util.Map;
import java.util.function.Consumer;

/** One pass over a kind of XML that has fixes. */
interface XmlFormat {
    /**
     * A position, as it is written.
     *
     * @param kind the lower the better. A file gives only the fixes of the best kind that it has.
     * @param track its number in the file
     */
    record Fix(int kind, int track, long line, String longitude, String latitude, String time) {}

    /** Takes the element that has just started, and may read on to its end. */
    void enter(XmlCursor xml, Consumer<Fix> out);

    /** The names of those tracks so far that have one, by their numbers. */
    Map<Integer, String> trackNames();

    /** What the fixes of the worse kinds belong to. */
    String otherKinds();
}
