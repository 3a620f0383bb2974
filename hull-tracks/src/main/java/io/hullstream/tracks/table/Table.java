package io.hullstream.tracks.table;

import io.hullstream.tracks.message.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file as rows under a header, read one at a time. What makes it unreadable as a whole is a {@link Refusal}. */
public interface Table extends Closeable {
    /** A file whose format and header are known, and which can be read any number of times. */
    @FunctionalInterface
    interface Source {
        Table open() throws IOException;
    }

    List<String> header();

    /** The next row that is not blank, or null at the end. */
    @Nullable
    Line next() throws IOException;

    /** What a user should know about how the file was read so far, in sentences. */
    List<String> remarks();

    /** How much of the file has been read, from 0 to 1. */
    double share();

    /** Whether decimal commas are to be expected. */
    default boolean hasSemicolons() {
        return false;
    }
}
