package io.hullstream.tracks.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a file of separated values is laid out.
 *
 * @param linesAbove how many lines come before the header, or before the rows if there is none
 * @param titled whether any of those has text that the user should be told of
 * @param names those of the columns if the file has no header, and otherwise empty
 */
record Dialect(char separator, int linesAbove, boolean titled, List<String> names) {
    static final String GEOLIFE_TITLE = "Geolife trajectory";

    /** A .plt file. The zero, the altitude and the days since 1899 are of no use. */
    static final Dialect GEOLIFE =
            new Dialect(',', 6, false, List.of("lat", "lon", "", "", "", "date_gmt", "time_gmt"));

    static final int NAMES_THAT_SETTLE = 3;
    static final int LINES_SEARCHED = 200;

    /** Any number of spaces are one separator. */
    private static final char SPACES = ' ';

    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** A comma may be a decimal mark and a space part of a time, so with no header to go by they come last. */
    private static final List<Character> SEPARATORS_OF_ROWS = List.of('\t', ';', '|', ',', SPACES);

    private static final int LINES_OF_A_HEADER = 4;
    private static final Pattern NUMBER = Pattern.compile("\\s*[+-]?\\d+[.,:/-]\\d[\\d.,:/ T-]*Z?\\s*");

    private record Candidate(char separator, int line, List<String> cells) {}

    /**
     * The header is the first line with no number in it and three known names, or else two. Otherwise it is the first
     * of the widest, whose names a refusal can list.
     */
    static Dialect of(TrackFile file, String head, Hints hints) {
        List<String> lines = head.lines().limit(LINES_SEARCHED).toList();
        List<Candidate> candidates = candidates(lines, SEPARATORS);
        if (candidates.stream().filter(one -> one.cells().size() > 1).count() * 2 < lines.size()) {
            candidates.addAll(candidates(lines, List.of(SPACES)).stream()
                    .filter(one -> candidates.stream()
                            .noneMatch(other ->
                                    other.line() == one.line() && other.cells().size() > 1))
                    .toList());
        }
        ToLongFunction<Candidate> known = candidate -> knownNames(candidate.cells(), hints.isColumnName());
        Candidate header = best(candidates, known);
        if (known.applyAsLong(header) < 2) {
            if (!hints.columns().isEmpty()) {
                return headless(file, lines, hints.columns());
            }
            header = best(candidates, candidate -> namesIn(candidate.cells()));
            requireHeader(file, lines.get(header.line()));
        }
        boolean titled = lines.subList(0, header.line()).stream()
                .anyMatch(line -> !Line.trim(line).isEmpty());
        return new Dialect(header.separator(), header.line(), titled, List.of());
    }

    /** How many of some cells could be names. */
    static long namesIn(List<String> cells) {
        return cells.stream()
                .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                .count();
    }

    /** Whether some cells are surely values, and no header. */
    static boolean areValues(List<String> cells) {
        return cells.stream().filter(NUMBER.asMatchPredicate()).count() >= 2
                || (cells.size() > 1 && namesIn(cells) == 0);
    }

    /** The names that the user gave, with an empty one for each further column. */
    static List<String> padded(List<String> names, int width) {
        return Stream.concat(names.stream(), Stream.generate(() -> ""))
                .limit(Math.max(names.size(), width))
                .toList();
    }

    static Refusal noHeader(TrackFile file, String firstRow) {
        return new Refusal(file.name() + " has no header. Its rows are like " + Words.quote(firstRow)
                + ". Name its columns in their order, such as --columns key,time,lon,lat.");
    }

    List<String> cells(CsvRecord record) {
        return cells(record, separator);
    }

    private static List<String> cells(CsvRecord record, char separator) {
        return separator == SPACES
                ? record.getFields().stream().filter(cell -> !cell.isEmpty()).toList()
                : record.getFields();
    }

    private static List<Candidate> candidates(List<String> lines, List<Character> separators) {
        List<Candidate> candidates = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            String text = String.join("\n", lines.subList(line, Math.min(lines.size(), line + LINES_OF_A_HEADER)));
            for (char separator : separators) {
                candidates.add(new Candidate(separator, line, split(text, separator)));
            }
        }
        return candidates;
    }

    private static void requireHeader(TrackFile file, String line) {
        List<String> cells = SEPARATORS_OF_ROWS.stream()
                .map(separator -> split(line, separator))
                .filter(parts -> parts.size() > 1)
                .findFirst()
                .orElse(List.of());
        if (areValues(cells)) {
            throw noHeader(file, line);
        }
    }

    private static Dialect headless(TrackFile file, List<String> lines, List<String> names) {
        for (char separator : SEPARATORS_OF_ROWS) {
            int[] widths = lines.stream()
                    .filter(line -> !Line.trim(line).isEmpty())
                    .mapToInt(line -> split(line, separator).size())
                    .sorted()
                    .toArray();
            int usual = widths.length == 0 ? 0 : widths[widths.length / 2];
            if (usual >= names.size()) {
                return new Dialect(separator, 0, false, padded(names, usual));
            }
        }
        throw new Refusal(file.name() + ": its rows have fewer fields than the " + Words.count(names.size(), "name")
                + " of --columns. Give one name for each field.");
    }

    /**
     * How many names some cells have, up to enough. A cell with a decimal or a date in it shows that they are no
     * header.
     */
    static long knownNames(List<String> cells, Predicate<String> isColumnName) {
        return cells.stream().anyMatch(cell -> NUMBER.matcher(cell).matches())
                ? 0
                : cells.stream().filter(isColumnName).limit(NAMES_THAT_SETTLE).count();
    }

    /** {@link Text} limits the length of a row, so the parser needs no limit on the number of its fields. */
    static CsvReader<CsvRecord> parse(Reader text, char separator, boolean skipsEmptyLines) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(separator != SPACES)
                .skipEmptyLines(skipsEmptyLines)
                .build(CsvRecordHandler.of(handler -> handler.maxFields(Integer.MAX_VALUE)), text);
    }

    private static Candidate best(List<Candidate> candidates, ToLongFunction<Candidate> score) {
        return candidates.stream()
                .reduce((first, next) -> score.applyAsLong(next) > score.applyAsLong(first) ? next : first)
                .orElseThrow();
    }

    private static List<String> split(String line, char separator) {
        try {
            return parse(new StringReader(line), separator, false).stream()
                    .findFirst()
                    .map(record -> cells(record, separator))
                    .orElse(List.of());
        } catch (CsvParseException noHeader) {
            return List.of();
        }
    }
}
