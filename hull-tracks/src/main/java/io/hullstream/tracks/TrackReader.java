package io.hullstream.tracks;

import io.hullstream.geometry.Space;
import io.hullstream.tracks.table.TrackFile;
import io.hullstream.tracks.value.Notation;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Reads files with the settings that hold for a whole run.
 *
 * @param strict whether a bad row ends the run
 */
public record TrackReader(Listener listener, Notation notation, boolean strict) {
    /** Hands over the entries of an input's files, and tells which space they are in. */
    public Space read(List<TrackFile> files, Role role, BiConsumer<Entry, Origin> entries) {
        Scan scan = new Scan(this, role, entries);
        List<Sheet> sheets = files.stream().map(file -> new Sheet(file, role)).toList();
        for (Sheet sheet : sheets) {
            try {
                scan.read(sheet, new DateOrder(sheet, sheets));
            } catch (IOException failure) {
                throw sheet.file().unreadable(failure);
            }
        }
        return scan.finish();
    }
}
