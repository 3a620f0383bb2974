package io.hullstream.tracks;

import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.value.Numbers;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** A column that could be the key by its name, with what its values have shown so far. */
final class KeyCandidate {
    /** A column that has fewer repeats than this share of its rows tells the rows apart, and not the tracks. */
    private static final double FEWEST_REPEATS = 0.05;

    private static final int MOST_SAMPLED = 10_000;
    private static final int GOLDEN_RATIO = 0x9E3779B9;
    private static final Pattern HEADING = Pattern.compile("(360|3[0-5]\\d|[012]?\\d?\\d)([.,]\\d+)?|");
    private static final Pattern PLACEHOLDER = Pattern.compile("(?i)0+|-1|-?9999*|\\?+|unknown|undefined|default");

    private final KeyName name;
    private final boolean mayBeHeading;

    /** How often each value occurs whose hash has enough leading zeros, which bounds the memory. */
    private final Map<Integer, Long> counts = new HashMap<>();

    private int zeros;
    private String last = "";
    private long rows;
    private long missing;
    private long markers;
    private long headings;
    private long runs;

    KeyCandidate(KeyName name, boolean mayBeHeading) {
        this.name = name;
        this.mayBeHeading = mayBeHeading;
    }

    void add(Line line) {
        String text = line.text(column());
        rows++;
        headings += mayBeHeading && HEADING.matcher(text).matches() ? 1 : 0;
        if (Numbers.isMissing(text)) {
            missing++;
            markers += text.isEmpty() ? 0 : 1;
            return;
        }
        runs += text.equals(last) ? 0 : 1;
        last = text;
        int hash = text.hashCode() * GOLDEN_RATIO;
        if (isDoubtful() && Integer.numberOfLeadingZeros(hash) >= zeros) {
            counts.merge(hash, 1L, Long::sum);
        }
        if (counts.size() > MOST_SAMPLED) {
            int needed = ++zeros;
            counts.keySet().removeIf(kept -> Integer.numberOfLeadingZeros(kept) < needed);
        }
    }

    int column() {
        return name.column();
    }

    int rank() {
        return name.rank();
    }

    boolean is(KeyName.Kind kind) {
        return name.kind() == kind;
    }

    boolean hasUsualName() {
        return name.usual();
    }

    boolean isDoubtful() {
        return is(KeyName.Kind.DOUBTFUL) || is(KeyName.Kind.UNKNOWN) || mayBeHeading;
    }

    boolean isEmpty() {
        return rows > 0 && missing == rows;
    }

    /** Whether it numbers the rows, or holds headings. */
    boolean isSomethingElse() {
        if (mayBeHeading) {
            return 2 * headings > rows;
        }
        long sampled = counts.values().stream().mapToLong(Long::longValue).sum();
        return isDoubtful() && sampled != 1 && sampled - counts.size() <= FEWEST_REPEATS * sampled;
    }

    /** Whether it has more than one value. */
    boolean splits() {
        return runs > 1;
    }

    /** Whether most rows lack a value, or some have a marker such as N/A, which would make one track of them. */
    boolean hasGaps() {
        return 2 * missing > rows || markers > 0;
    }

    boolean isFullerThan(KeyCandidate other) {
        return missing < other.missing;
    }

    /** Whether all the rows of each value come together. Only known of a doubtful column. */
    boolean comesInBlocks() {
        return runs == counts.size() && 2 * runs <= rows;
    }

    /** Whether its only value is likely to name one individual, as 219000734 does and GPS does not. */
    boolean namesAnIndividual() {
        return !PLACEHOLDER.matcher(last).matches()
                && (is(KeyName.Kind.IDENTIFIER) || last.chars().anyMatch(Character::isDigit));
    }
}
