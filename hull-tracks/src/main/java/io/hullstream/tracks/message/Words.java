package io.hullstream.tracks.message;

import java.util.Locale;

/** The parts that messages have in common. */
public final class Words {
    private static final int LONGEST_QUOTATION = 60;

    private Words() {}

    /** Such as "1 row" or "1,200 rows". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? noun : plural(noun));
    }

    public static String plural(String noun) {
        return noun.endsWith("ry") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s";
    }

    /** A text as it must be typed in a shell. */
    public static String argument(String text) {
        return text.matches("[\\p{L}\\p{N}_.:-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** A user's text, short enough for a message. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text) + "'";
    }
}
