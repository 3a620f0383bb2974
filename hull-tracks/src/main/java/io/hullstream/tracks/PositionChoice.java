package io.hullstream.tracks;

import io.hullstream.geometry.Space;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.value.PointText;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the columns of a table's position, and its space. */
final class PositionChoice {
    private static final List<String> X = List.of("x");
    private static final List<String> Y = List.of("y");
    private static final List<String> LONGITUDE_WORDS = List.of("lon long lng longitude");
    private static final List<String> LATITUDE_WORDS = List.of("lat latitude");
    private static final List<String> CELL_WORDS = List.of(
            "geometry geom wkt wkb position pos location loc coordinates coords point geo gps latlon latlng latlong");

    /** Beside these, a word such as lat names something about a coordinate and not the coordinate. */
    private static final List<String> OTHER_QUANTITIES =
            List.of("error err sd std sigma accuracy acc delta diff min max cpr");

    private static final Pattern LONGITUDE_FIRST = Pattern.compile("(lon|lng).*lat|xy$");
    private static final Pattern LATITUDE_FIRST = Pattern.compile("lat.*(lon|lng)");

    private final Columns columns;
    private final @Nullable Sheet sheet;
    private final @Nullable Space space;

    /** The sheet is the whole file, if there is one. The space is the one that is settled, if any is. */
    PositionChoice(Columns columns, @Nullable Sheet sheet, @Nullable Space space) {
        this.columns = columns;
        this.sheet = sheet;
        this.space = space;
    }

    /** Whether the fields of a JSON record seem to have a position among them. */
    static boolean isAmong(Map<String, String> fields) {
        Set<String> words = fields.keySet().stream()
                .flatMap(name -> Stream.concat(Names.split(name).stream(), Stream.of(Names.bare(name))))
                .collect(Collectors.toSet());
        return (!Collections.disjoint(words, Names.words(Names.LONGITUDE))
                        && !Collections.disjoint(words, Names.words(Names.LATITUDE)))
                || words.containsAll(List.of("x", "y"))
                || fields.values().stream().anyMatch(PointText::isEvident);
    }

    /** The chosen names are those that the user gave. The remedy has a place for the name of a coordinate. */
    PositionCells choose(@Nullable String chosenX, @Nullable String chosenY, String remedy) {
        if (space == null && chosenX == null && has(Names.LONGITUDE) && has(X) && has(Y)) {
            throw columns.refusal("there is both an x and a longitude", "Choose with --space earth or --space plane");
        }
        int x = columns.choose("--x", chosenX, ranks(Names.LONGITUDE, X));
        if (chosenX != null && (chosenX.equals(chosenY) || (chosenY == null && holdsPoints(x)))) {
            return inOneCell(x);
        }
        int y = columns.choose("--y", chosenY, ranks(Names.LATITUDE, Y));
        Optional<PositionCells> cell = x == Columns.ABSENT && y == Columns.ABSENT ? inOneCell() : Optional.empty();
        return cell.orElseGet(() -> inTwoColumns(
                columns.require(
                        x != Columns.ABSENT ? x : byWord(LONGITUDE_WORDS, "--x"),
                        "x or longitude column",
                        remedy.formatted("x")
                                + ". A position is two columns of numbers, or one of points in WKT or pairs"),
                columns.require(
                        y != Columns.ABSENT ? y : byWord(LATITUDE_WORDS, "--y"),
                        "y or latitude column",
                        remedy.formatted("y"))));
    }

    /** The position of a table in which no coordinate has a usual name. */
    Optional<PositionCells> infer() {
        return inOneCell().or(() -> {
            int x = byWord(LONGITUDE_WORDS, "--x");
            int y = byWord(LATITUDE_WORDS, "--y");
            return Math.min(x, y) == Columns.ABSENT ? Optional.empty() : Optional.of(inTwoColumns(x, y));
        });
    }

    /** Whether some columns are called a longitude and a latitude. */
    boolean areNamedAsDegrees(PositionCells cells) {
        return cells instanceof PositionCells.Two two
                && spaceOf(two.x().column(), two.y().column()) == Space.EARTH;
    }

    private PositionCells inTwoColumns(int x, int y) {
        return PositionCells.Two.of(columns, x, y, space != null ? space : spaceOf(x, y));
    }

    private Optional<PositionCells> inOneCell() {
        List<Integer> found = columns.available(this::holdsPoints).boxed().toList();
        List<Integer> named = found.stream()
                .filter(column -> columns.mentions(column, CELL_WORDS))
                .toList();
        int column = columns.oneOf(named.isEmpty() ? found : named, "Choose with --x");
        return column == Columns.ABSENT ? Optional.empty() : Optional.of(inOneCell(column));
    }

    private PositionCells inOneCell(int column) {
        if (space == Space.PLANE
                || columns.mostlyHolds(
                        column,
                        text -> PointText.of(text).filter(PointText::ordered).isPresent())) {
            return new PositionCells.One(column, true, Objects.requireNonNullElse(space, Space.EARTH));
        }
        String name = columns.forms(column).get(0);
        boolean xFirst = LONGITUDE_FIRST.matcher(name).find();
        String why = ", as its name says.";
        if (!xFirst && !LATITUDE_FIRST.matcher(name).find()) {
            long balance = sheet == null ? 0 : longitudesFirst(sheet, column);
            xFirst = balance > 0;
            why = balance != 0 ? ", as its values show." : ". If the longitude is first, rename the column to lon_lat.";
        }
        columns.remark(Words.quote(columns.name(column)) + " was read with the " + (xFirst ? "longitude" : "latitude")
                + " first" + why);
        return new PositionCells.One(column, xFirst, Space.EARTH);
    }

    /** By how many the rows that must have the longitude first outnumber those that must have it second. */
    private static long longitudesFirst(Sheet sheet, int column) {
        long[] balance = {0};
        sheet.readUntil(line -> {
            PointText.of(line.text(column))
                    .ifPresent(point ->
                            balance[0] += (point.showsLongitudeFirst() ? 1 : 0) - (point.showsLatitudeFirst() ? 1 : 0));
            return false;
        });
        return balance[0];
    }

    private boolean holdsPoints(int column) {
        return columns.mostlyHolds(column, PointText::isEvident);
    }

    /** The column of numbers that has one of some words in its name. */
    private int byWord(List<String> words, String option) {
        return columns.oneOf(
                columns.available(column -> columns.mentions(column, words)
                                && !columns.mentions(column, OTHER_QUANTITIES)
                                && columns.mostlyHolds(
                                        column, text -> text.chars().limit(3).anyMatch(Character::isDigit)))
                        .boxed()
                        .toList(),
                "Choose with " + option);
    }

    private boolean has(List<String> ranks) {
        return ranks.stream().anyMatch(rank -> !columns.fitting(rank).isEmpty());
    }

    private List<String> ranks(List<String> geographic, List<String> plain) {
        return (space == Space.PLANE ? Stream.of(plain, geographic) : Stream.of(geographic, plain))
                .flatMap(List::stream)
                .toList();
    }

    private Space spaceOf(int x, int y) {
        if (columns.mentions(x, Names.LONGITUDE) && columns.mentions(y, Names.LATITUDE)) {
            return Space.EARTH;
        }
        if (IntStream.of(x, y)
                .anyMatch(column ->
                        columns.mentions(column, Names.LONGITUDE) || columns.mentions(column, Names.LATITUDE))) {
            throw columns.refusal(
                    Words.quote(columns.name(x)) + " and " + Words.quote(columns.name(y))
                            + " are not a longitude and a latitude, in that order",
                    "Correct --x and --y, or choose with --space");
        }
        return Space.PLANE;
    }
}
