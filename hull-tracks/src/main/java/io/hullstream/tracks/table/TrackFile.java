package io.hullstream.tracks.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.hullstream.tracks.message.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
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
    /** Its table, in the format that its content shows. */
    public Table.Source source(Hints hints) throws IOException {
        return Formats.of(this, hints);
    }

    /** Whether it starts with some bytes, given as the characters of ISO 8859-1. */
    boolean startsWith(String magic) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(magic.length()), ISO_8859_1).equals(magic);
        }
    }

    /** A step of a library's parser. */
    interface Parsing<T> {
        T run() throws IOException;
    }

    /** Runs a step. The libraries of binary formats meet a damaged file with all kinds of unchecked exceptions. */
    <T> T parsing(Parsing<T> step) throws IOException {
        try {
            return step.run();
        } catch (Refusal refusal) {
            throw refusal;
        } catch (RuntimeException failure) {
            throw new Refusal(
                    name + " is damaged, or uses a feature that is not read: "
                            + Refusal.rootCause(failure).getMessage() + ". Export it again, or as CSV.",
                    failure);
        }
    }

    /** The refusal for a failure to read it. */
    public Refusal unreadable(IOException failure) {
        return new Refusal(
                "Cannot read " + name + ": " + Refusal.describe(failure) + ". Check the path and the file.", failure);
    }
}
