package io.hullstream.tracks;

import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.BadRow;
import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.value.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's columns by name, in any letter case and whatever separates the words, and shows their first values.
 */
final class Columns {
    static final int ABSENT = -1;

    private static final int MOST_LISTED = 30;
    private static final int VALUES_TESTED = 25;

    /** Two columns of degrees that differ by no more than this are one position, rounded in two ways. */
    private static final double ROUNDING = 1e-4;

    private final String source;
    private final List<String> header;

    /** The names in full, and then less and less qualified. */
    private final List<List<String>> forms;

    private final BitSet setAside = new BitSet();

    private final List<Line> sample;
    private final List<String> remarks = new ArrayList<>();

    /** The source is what a refusal calls the table. The sample is its first rows; with none, names alone decide. */
    Columns(String source, List<String> header, List<Line> sample) {
        this.sample = sample;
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
            int column = oneOf(fitting(rank), remedy);
            if (column != ABSENT) {
                return column;
            }
        }
        return ABSENT;
    }

    /** The columns that have one of a rank's names. Those that have it in full come before those that qualify it. */
    List<Integer> fitting(String rank) {
        List<String> usual = Names.words(List.of(rank));
        // A nested id or name is some other thing's.
        boolean whole = Names.DOUBTFUL_KEY.contains(rank) || rank.equals("type");
        return (whole ? forms.subList(0, 1) : forms)
                .stream()
                        .map(form -> available(i -> usual.contains(form.get(i)))
                                .boxed()
                                .toList())
                        .filter(found -> !found.isEmpty())
                        .findFirst()
                        .orElse(List.of());
    }

    /** Of some columns that fit equally, the one with most values, or {@link #ABSENT}. Refuses any that disagree. */
    int oneOf(List<Integer> found, String remedy) {
        if (found.size() < 2) {
            return found.isEmpty() ? ABSENT : found.get(0);
        }
        int fullest = Collections.max(
                found, Comparator.comparingLong(column -> values(column).count()));
        for (int other : found) {
            if (other != fullest && !repeats(other, fullest)) {
                throw refusal(
                        Words.quote(name(Math.min(fullest, other))) + " and "
                                + Words.quote(name(Math.max(fullest, other))) + " fit equally",
                        remedy);
            }
        }
        return fullest;
    }

    /** The column that an option names, or else the one with a usual name, or else {@link #ABSENT}. */
    int choose(String option, @Nullable String chosen, List<String> ranks) {
        if (chosen == null) {
            return find(ranks, "Choose with " + option);
        }
        List<Integer> found = Collections.frequency(header, chosen) == 1
                ? List.of(header.indexOf(chosen))
                : named(Names.normal(chosen))
                        .filter(i -> !Names.normal(chosen).isEmpty())
                        .boxed()
                        .toList();
        return require(oneOf(found, "Rename one"), "column " + Words.quote(chosen), "Give one of them to " + option);
    }

    List<Line> sample() {
        return sample;
    }

    /** A column's values in the sample, without those that are missing. */
    Stream<String> values(int column) {
        return sample.stream().map(line -> line.text(column)).filter(text -> !Numbers.isMissing(text));
    }

    /** Whether most of a column's first values pass a test. With no values they do not. */
    boolean mostlyHolds(int column, Predicate<String> test) {
        return values(column)
                        .limit(VALUES_TESTED)
                        .mapToInt(text -> test.test(text) ? 1 : -1)
                        .sum()
                > 0;
    }

    /** Notes something that the user should know about the choice of columns. */
    void remark(String remark) {
        remarks.add(remark);
    }

    List<String> remarks() {
        return remarks;
    }

    /** A column's name in full, and then less and less qualified. */
    List<String> forms(int column) {
        return forms.stream().map(form -> form.get(column)).toList();
    }

    /** The columns that pass a test and have not been set aside. */
    IntStream available(IntPredicate test) {
        return where(column -> !setAside.get(column) && test.test(column));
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
                || Names.split(name(column)).stream().anyMatch(usual::contains);
    }

    Refusal refusal(String cause, String remedy) {
        String seen = header.stream().limit(MOST_LISTED).map(Words::quote).collect(Collectors.joining(", "));
        return new Refusal(source + ": " + cause + ". The columns are " + seen
                + (header.size() > MOST_LISTED ? " and more. " : ". ") + remedy + ".");
    }

    /** Whether a column says nothing in the sample that a fuller one does not. */
    private boolean repeats(int column, int fuller) {
        return values(fuller).findAny().isPresent()
                && sample.stream()
                        .allMatch(line ->
                                Numbers.isMissing(line.text(column)) || agree(line.text(column), line.text(fuller)));
    }

    private static boolean agree(String one, String other) {
        try {
            return one.equals(other)
                    || Math.abs(Numbers.small(one, "value") - Numbers.small(other, "value")) <= ROUNDING;
        } catch (BadRow noNumber) {
            return false;
        }
    }
}
