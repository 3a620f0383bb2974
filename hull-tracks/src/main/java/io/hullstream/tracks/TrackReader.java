package io.hullstream.tracks;

import io.hullstream.tracks.table.TrackFile;
import io.hullstream.tracks.value.Notation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Reads the inputs of one run, with the settings that hold for all of them. */
public final class TrackReader {
    private final Listener listener;
    private final Notation notation;
    private final boolean strict;
    private final ZeroFixes zeroFixes = new ZeroFixes();

    /** If it is strict, a bad row ends the run. */
    public TrackReader(Listener listener, Notation notation, boolean strict) {
        this.listener = listener;
        this.notation = notation;
        this.strict = strict;
    }

    /** Hands over the entries of an input's files. */
    public Summary read(List<TrackFile> files, Role role, BiConsumer<Entry, Origin> entries) {
        List<Sheet> sheets = new ArrayList<>();
        files.forEach(file -> sheets.add(new Sheet(file, role, notation, sheets)));
        zeroFixes.expect(sheets);
        Scan scan = new Scan(listener, strict, role, zeroFixes, entries);
        for (Sheet sheet : sheets) {
            try {
                scan.read(sheet);
            } catch (IOException failure) {
                throw sheet.file().unreadable(failure);
            }
        }
        return scan.finish();
    }
}
