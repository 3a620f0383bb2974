package io.hullstream.cli.input;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.console.Console;
import io.hullstream.cli.console.Progress;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.output.Origins;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.Listener;
import io.hullstream.tracks.Origin;
import io.hullstream.tracks.Role;
import io.hullstream.tracks.TrackReader;
import io.hullstream.tracks.table.TrackFile;
import io.hullstream.tracks.value.Notation;
import java.io.Closeable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/**
 * What holds for every file of a run.
 *
 * @param strict whether a bad row ends the run
 * @param rejects takes each bad row
 */
public record Reading(Console console, Notation notation, boolean strict, Consumer<ObjectNode> rejects) {
    /**
     * Hands over the rows of an input's files, and tells which space they are in.
     *
     * @param withOrigins whether a fix must remember its line, because it may yet be rejected
     */
    public Space read(List<TrackFile> files, Role role, boolean withOrigins, Consumer<Row> rows) {
        return read(files, role, withOrigins, rows, () -> {});
    }

    /** The same, and runs an action if a file has no times, so that its rows' numbers stand for them. */
    public Space read(List<TrackFile> files, Role role, boolean withOrigins, Consumer<Row> rows, Runnable ifUntimed) {
        return new TrackReader(new ConsoleListener(console, rejects, ifUntimed), notation, strict)
                .read(files, role, (entry, origin) -> {
                    Row row = Entries.toRow(entry, role);
                    rows.accept(withOrigins ? row.withNotes(notes(origin)) : row);
                });
    }

    private static String[] notes(Origin origin) {
        return Origins.ofLine(origin.file(), origin.line(), origin.cells());
    }

    private record ConsoleListener(Console console, Consumer<ObjectNode> rejects, Runnable ifUntimed)
            implements Listener {
        @Override
        public void untimed() {
            ifUntimed.run();
        }

        @Override
        public void say(String line) {
            console.say(line);
        }

        @Override
        public void reject(Origin origin, String reason) {
            rejects.accept(Origins.rejectLine(notes(origin), reason));
        }

        @Override
        public Closeable progress(String step, DoubleSupplier share) {
            return new Progress(console, step, share)::close;
        }
    }
}
