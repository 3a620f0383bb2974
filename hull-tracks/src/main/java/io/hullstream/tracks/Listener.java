package io.hullstream.tracks;

import java.io.Closeable;
import java.util.function.DoubleSupplier;

/** Hears all that reading gives besides the entries. */
public interface Listener {
    /** One line for the user. */
    void say(String line);

    /** A row that could not be used. */
    void reject(Origin origin, String reason);

    /** A long step, which lasts until the result is closed. Any thread may ask for the share done, from 0 to 1. */
    Closeable progress(String step, DoubleSupplier share);
}
