package io.hullstream.tracks.value;

import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.BadRow;
import java.text.Normalizer;

/** Reads the cells of one input, and remembers what it needs to judge the input as a whole. */
public record Values(Times times, Positions positions) {
    public static final String TOO_LONG = "text too long";
    public static final int LONGEST_NAME = 1000;

    /** A key, a member, a subject or an id. Texts that look the same are the same, however their accents are stored. */
    public static String name(String text, String role) {
        if (text.isEmpty()) {
            throw new BadRow("no " + role);
        }
        if (text.length() > LONGEST_NAME) {
            throw new BadRow(TOO_LONG, "the " + role + " has more than " + Words.count(LONGEST_NAME, "character"));
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
