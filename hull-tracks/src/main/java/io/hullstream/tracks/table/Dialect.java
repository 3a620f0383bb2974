package io.hullstream.tracks.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

/**
 * How a file of separated values is laid out.
 *
 * @param linesAbove how many lines come before the header
 * @param titled whether any of those has text
 */
record Dialect(char separator, int linesAbove, boolean titled) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int LINES_SEARCHED = 200;
    private static final int LINES_OF_A_HEADER = 4;
    private static final Pattern NUMBER = Pattern.compile("\\s*[+-]?\\d+[.,:/-]\\d[\\d.,:/ T-]*Z?\\s*");

    static final int NAMES_THAT_SETTLE = 3;

    private record Candidate(char separator, int line, List<String> cells) {}

    /**
     * The header is the first line with no number in it and three known names, or else two. Otherwise it is the first
     * of the widest, whose names a refusal can list.
     */
    static Dialect of(String head, Predicate<String> isColumnName) {
        List<String> lines = head.lines().limit(LINES_SEARCHED).toList();
        List<Candidate> candidates = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            for (char separator : SEPARATORS) {
                candidates.add(new Candidate(
                        separator,
                        line,
                        split(
                                String.join(
                                        "\n", lines.subList(line, Math.min(lines.size(), line + LINES_OF_A_HEADER))),
                                separator)));
            }
        }
        ToLongFunction<Candidate> known = candidate -> knownNames(candidate.cells(), isColumnName);
        Candidate header = best(candidates, known);
        if (known.applyAsLong(header) < 2) {
            header = best(
                    candidates,
                    candidate -> candidate.cells().stream()
                            .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                            .count());
        }
        return new Dialect(
                header.separator(),
                header.line(),
                lines.subList(0, header.line()).stream()
                        .anyMatch(line -> !Line.trim(line).isEmpty()));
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
                .trimWhitespacesAroundQuotes(true)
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
                    .map(CsvRecord::getFields)
                    .orElse(List.of());
        } catch (CsvParseException noHeader) {
            return List.of();
        }
    }
}
