package io.hullstream.cli.input;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.console.Console;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.output.Json;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What holds for every file of a run.
 *
 * @param strict whether a bad row ends the run
 * @param keepsLines whether a fix must remember its line, because it may yet be rejected
 * @param rejects takes each bad row
 */
public record Reading(Console console, Times times, boolean strict, boolean keepsLines, Consumer<ObjectNode> rejects) {
    /** Rejects a fix that was read well. */
    public void reject(String file, Row fix, String reason) {
        if (keepsLines) {
            List<String> notes = List.of(fix.notes());
            reject(file, new Line(Long.parseLong(notes.get(0)), notes.subList(1, notes.size())), reason);
        }
    }

    void reject(String file, Line line, String reason) {
        ObjectNode reject =
                Json.object().put("file", file).put("line", line.number()).put("reason", reason);
        line.cells().forEach(reject.putArray("row")::add);
        rejects.accept(reject);
    }

    String[] notesOn(Line line) {
        return keepsLines
                ? Stream.concat(Stream.of(Long.toString(line.number())), line.cells().stream())
                        .toArray(String[]::new)
                : new String[0];
    }
}
