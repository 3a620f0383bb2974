package io.hullstream.tracks.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A table in a file of text. */
abstract class TextTable implements Table {
    final TrackFile file;
    final Text text;

    TextTable(TrackFile file) throws IOException {
        this.file = file;
        this.text = new Text(file);
    }

    /** What the format has to say about how it read the file. */
    abstract Optional<String> remark();

    @Override
    public final List<String> remarks() {
        return Stream.concat(text.remarks().stream(), remark().stream()).toList();
    }

    @Override
    public final double share() {
        return text.share();
    }

    @Override
    public final void close() throws IOException {
        text.close();
    }
}
