package io.hullstream.cli.input;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.console.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a table's columns by name, in any letter case and whatever separates the words. */
final class Columns {
    static final int ABSENT = -1;

    // Each lists names from the best to the worst, and those of one rank together.
    static final List<String> KEY = List.of(
            "key",
            "mmsi individuallocalidentifier icao24 vehicleid vesselid animalid buoyid deviceid",
            "trackid tripid tagid taglocalidentifier vehicle vessel animal device track");
    static final List<String> TIME = List.of("time timestamp basedatetime datetime eventtime ts", "date t");
    static final List<String> LONGITUDE = List.of("lon longitude long lng locationlong");
    static final List<String> LATITUDE = List.of("lat latitude locationlat");

    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern WORD_BREAKS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final int MOST_LISTED = 30;

    private final Table table;
    private final List<String> names;

    Columns(Table table) {
        this.table = table;
        this.names =
                new ArrayList<>(table.header().stream().map(Columns::normal).toList());
    }

    /** Keeps a column, if there is one, from being found by a usual name. */
    void setAside(int column) {
        if (column != ABSENT) {
            names.set(column, "");
        }
    }

    /** The column with the best of some names, or {@link #ABSENT}. The remedy is for two that fit equally. */
    int find(List<String> ranks, String remedy) {
        for (String rank : ranks) {
            List<String> usual = List.of(rank.split(" "));
            int[] found = IntStream.range(0, names.size())
                    .filter(i -> usual.contains(names.get(i)))
                    .toArray();
            if (found.length > 1) {
                throw refusal(
                        Console.quote(name(found[0])) + " and " + Console.quote(name(found[1])) + " fit equally",
                        remedy);
            }
            if (found.length == 1) {
                return found[0];
            }
        }
        return ABSENT;
    }

    /** The column that an option names, or else the one with a usual name, or else {@link #ABSENT}. */
    int choose(String option, @Nullable String chosen, List<String> ranks) {
        if (chosen == null) {
            return find(ranks, "Choose with " + option);
        }
        boolean exact = Collections.frequency(table.header(), chosen) == 1;
        int column = exact ? table.header().indexOf(chosen) : find(List.of(normal(chosen)), "Rename one");
        return require(column, "column " + Console.quote(chosen), "Give one of them to " + option);
    }

    int require(int column, String what, String remedy) {
        if (column == ABSENT) {
            throw refusal("there is no " + what, remedy);
        }
        return column;
    }

    String name(int column) {
        return table.header().get(column);
    }

    /** Whether a column has one of some usual names, as its whole name or as a word of it. */
    boolean mentions(int column, List<String> ranks) {
        List<String> usual = List.of(String.join(" ", ranks).split(" "));
        return usual.contains(names.get(column))
                || WORD_BREAKS.splitAsStream(name(column)).map(Columns::normal).anyMatch(usual::contains);
    }

    Refusal refusal(String cause, String remedy) {
        String seen =
                table.header().stream().limit(MOST_LISTED).map(Console::quote).collect(Collectors.joining(", "));
        return new Refusal(table.name() + ": " + cause + ". The columns are " + seen
                + (names.size() > MOST_LISTED ? " and more. " : ". ") + remedy + ".");
    }

    private static String normal(String name) {
        return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
