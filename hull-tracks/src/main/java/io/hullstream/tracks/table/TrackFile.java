package io.hullstream.tracks.table;

import io.hullstream.tracks.message.Refusal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One input file, which can be read many times.
 *
 * @param name what messages call it
 * @param title the key of a track in it that has no other
 * @param encoding what the user says that it is in
 */
public record TrackFile(
        Path path, String name, String title, @Nullable Charset encoding) {
    private static final Pattern JSON_START = Pattern.compile("\\{|\\[\\s*[{\\]]");

    /** Opens it in the format that its content shows. The names that columns may have tell a header from a title. */
    public Table open(Predicate<String> isColumnName) throws IOException {
        String head;
        try (Text text = new Text(this)) {
            head = text.head();
        }
        String content = Line.trim(head);
        if (content.isEmpty()) {
            throw new Refusal(name + " is empty. It needs a header that names its columns.");
        }
        if (content.startsWith("<")) {
            return new GpxTable(this);
        }
        return JSON_START.matcher(content).lookingAt() || JsonRecords.areLines(content)
                ? new JsonTable(this, content)
                : new CsvTable(this, Dialect.of(head, isColumnName), isColumnName);
    }

    /** The refusal for a failure to read it. */
    public Refusal unreadable(IOException failure) {
        return new Refusal(
                "Cannot read " + name + ": " + Refusal.describe(failure) + ". Check the path and the file.", failure);
    }
}
