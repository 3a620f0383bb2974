package io.hullstream.tracks;

import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.table.Table;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Judges by their values the columns that are a key in some files and something else in others. */
final class KeyCandidates {
    /** A column that has fewer repeats than this share of its rows tells the rows apart, and not the tracks. */
    private static final double FEWEST_REPEATS = 0.05;

    private static final int MOST_SAMPLED = 50_000;
    private static final int GOLDEN_RATIO = 0x9E3779B9;
    private static final Pattern HEADING = Pattern.compile("(360|3[0-5]\\d|[012]?\\d?\\d)([.,]\\d+)?|");

    private KeyCandidates() {}

    /** Counts the repeats of all values whose hash has enough leading zeros, which bounds the memory. */
    static boolean differsByRow(Table table, int column) throws IOException {
        Map<Integer, Long> counts = new HashMap<>();
        int zeros = 0;
        for (Line line = table.next(); line != null; line = table.next()) {
            int hash = line.text(column).hashCode() * GOLDEN_RATIO;
            if (!line.text(column).isEmpty() && Integer.numberOfLeadingZeros(hash) >= zeros) {
                counts.merge(hash, 1L, Long::sum);
            }
            if (counts.size() > MOST_SAMPLED) {
                int needed = ++zeros;
                counts.keySet().removeIf(kept -> Integer.numberOfLeadingZeros(kept) < needed);
            }
        }
        long rows = counts.values().stream().mapToLong(Long::longValue).sum();
        return rows != 1 && rows - counts.size() <= FEWEST_REPEATS * rows;
    }

    static boolean holdsHeadings(Table table, int column) throws IOException {
        long balance = 0;
        for (Line line = table.next(); line != null; line = table.next()) {
            balance += HEADING.matcher(line.text(column)).matches() ? 1 : -1;
        }
        return balance > 0;
    }
}
