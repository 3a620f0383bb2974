package io.hullstream.tracks;

import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a table's columns by name, in any letter case and whatever separates the words. */
final class Columns {
    static final int ABSENT = -1;

    private static final Pattern WORD_BREAKS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final int MOST_LISTED = 30;

    private final String source;
    private final List<String> header;

    /** The names in full, and then less and less qualified. */
    private final List<List<String>> forms;

    private final BitSet setAside = new BitSet();

    /** The source is what a refusal calls the table. */
    Columns(String source, List<String> header) {
        this.source = source;
        this.header = header;
        this.forms = Stream.<UnaryOperator<String>>of(Names::normal, Names::tail, Names::bare)
                .map(form -> header.stream().map(form).toList())
                .toList();
    }

    /** Keeps a column, if there is one, from being found by a usual name. */
    void setAside(int column) {
        if (column != ABSENT) {
            setAside.set(column);
        }
    }

    /** The column with the best of some names, or {@link #ABSENT}. The remedy is for two that fit equally. */
    int find(List<String> ranks, String remedy) {
        for (String rank : ranks) {
            // A nested id or name is some other thing's.
            boolean whole = Names.DOUBTFUL_KEY.contains(rank) || rank.equals("type");
            for (List<String> form : whole ? forms.subList(0, 1) : forms) {
                int column = find(Names.words(List.of(rank)), remedy, i -> setAside.get(i) ? "" : form.get(i));
                if (column != ABSENT) {
                    return column;
                }
            }
        }
        return ABSENT;
    }

    /** The column that an option names, or else the one with a usual name, or else {@link #ABSENT}. */
    int choose(String option, @Nullable String chosen, List<String> ranks) {
        if (chosen == null) {
            return find(ranks, "Choose with " + option);
        }
        boolean exact = Collections.frequency(header, chosen) == 1;
        int column = exact
                ? header.indexOf(chosen)
                : find(List.of(Names.normal(chosen)), "Rename one", i -> Names.normal(name(i)));
        return require(column, "column " + Words.quote(chosen), "Give one of them to " + option);
    }

    int require(int column, String what, String remedy) {
        if (column == ABSENT) {
            throw refusal("there is no " + what, remedy);
        }
        return column;
    }

    String name(int column) {
        return header.get(column);
    }

    /** The columns with a name. */
    IntStream named(String normalName) {
        return where(i -> forms.get(0).get(i).equals(normalName));
    }

    IntStream where(IntPredicate test) {
        return IntStream.range(0, header.size()).filter(test);
    }

    /** A column called track, if the others suggest that it is a heading. */
    IntStream likelyHeadings() {
        return where(column -> mentions(column, Names.MOTION)).findAny().isPresent()
                ? named("track")
                : IntStream.empty();
    }

    /** How many cells a row needs. Separators at the header's end add none. */
    int width() {
        return IntStream.range(0, header.size())
                        .filter(i -> !name(i).isEmpty())
                        .max()
                        .orElse(ABSENT)
                + 1;
    }

    /** Whether a column has one of some usual names, as its whole name or as a word of it. */
    boolean mentions(int column, List<String> ranks) {
        List<String> usual = Names.words(ranks);
        return usual.contains(Names.normal(name(column)))
                || WORD_BREAKS.splitAsStream(name(column)).map(Names::normal).anyMatch(usual::contains);
    }

    Refusal refusal(String cause, String remedy) {
        String seen = header.stream().limit(MOST_LISTED).map(Words::quote).collect(Collectors.joining(", "));
        return new Refusal(source + ": " + cause + ". The columns are " + seen
                + (header.size() > MOST_LISTED ? " and more. " : ". ") + remedy + ".");
    }

    private int find(List<String> usual, String remedy, IntFunction<String> form) {
        int[] found = where(i -> !form.apply(i).isEmpty() && usual.contains(form.apply(i)))
                .toArray();
        if (found.length > 1) {
            throw refusal(Words.quote(name(found[0])) + " and " + Words.quote(name(found[1])) + " fit equally", remedy);
        }
        return found.length == 1 ? found[0] : ABSENT;
    }
}
