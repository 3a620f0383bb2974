package io.hullstream.tracks.table;

import java.io.IOException;
import java.io.Reader;
import java.util.List;

/** A file's characters, gzipped or not, with no limit on the length of a row. One drawn fence may be very long. */
public final class WholeText extends Reader {
    private final Text text;

    public WholeText(TrackFile file) throws IOException {
        this.text = new Text(file);
    }

    /** Enough of a file's start to tell its format. */
    public static String head(TrackFile file) throws IOException {
        try (Text start = new Text(file)) {
            return Line.trim(start.head());
        }
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        text.reached(1);
        return text.read(target, offset, length);
    }

    /** As {@link Table#remarks}. */
    public List<String> remarks() {
        return text.remarks();
    }

    /** As {@link Table#share}. */
    public double share() {
        return text.share();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
