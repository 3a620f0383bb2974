package io.hullstream.tracks.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.hullstream.tracks.message.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values that are separated by commas, semicolons, tabs or bars, under a header. */
final class CsvTable implements Table {
    private static final Pattern POLYGON = Pattern.compile("(?i)\\s*POLYGON[\\sZM]*\\([\\s\\d.,()e+-]*\\)\\s*");

    private final TrackFile file;
    private final Dialect dialect;
    private final Text text;
    private final Iterator<CsvRecord> records;
    private final List<String> header;
    private final Predicate<String> isColumnName;
    private long line;

    CsvTable(TrackFile file, Dialect dialect, Predicate<String> isColumnName) throws IOException {
        this.isColumnName = isColumnName;
        this.file = file;
        this.dialect = dialect;
        this.text = new Text(file);
        text.skipLines(dialect.linesAbove());
        this.records = Dialect.parse(text, dialect.separator(), true).iterator();
        CsvRecord first = read();
        this.header = first == null
                ? List.of()
                : first.getFields().stream().map(CsvTable::name).toList();
    }

    @Override
    public List<String> header() {
        return header;
    }

    /** A header that comes again, as in files that were joined, is no row. */
    @Override
    public @Nullable Line next() throws IOException {
        CsvRecord record = read();
        while (record != null && isHeader(record.getFields())) {
            record = read();
        }
        if (record == null) {
            return null;
        }
        List<String> cells = record.getFields();
        if (cells.stream().anyMatch(this::holdsRows)) {
            throw new Refusal(file.name() + ", line " + lineOf(record)
                    + ": a quote opens here and takes in the rows after it. Close or remove it.");
        }
        if (cells.stream().noneMatch(CsvTable::startsLikeANumber)
                && Dialect.knownNames(cells, isColumnName)
                        >= Math.min(Dialect.NAMES_THAT_SETTLE, Math.max(2, header.size()))) {
            throw new Refusal(file.name() + ", line " + lineOf(record)
                    + ": another header starts here. Give each part as a file of its own.");
        }
        boolean shifted = cells.stream()
                .skip(header.size())
                .anyMatch(cell -> !Line.trim(cell).isEmpty());
        return new Line(lineOf(record), cells, cells, shifted ? BadRow.wrongWidth(cells.size(), header.size()) : null);
    }

    @Override
    public boolean hasSemicolons() {
        return dialect.separator() == ';';
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>(text.remarks());
        if (dialect.titled()) {
            remarks.add("Its header is on line " + (dialect.linesAbove() + 1) + ".");
        }
        return remarks;
    }

    @Override
    public double share() {
        return text.share();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private @Nullable CsvRecord read() throws IOException {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = lineOf(record) + 1;
                text.reached(line);
                if (!record.getFields().stream()
                        .allMatch(cell -> Line.trim(cell).isEmpty())) {
                    return record;
                }
            }
            return null;
        } catch (UncheckedIOException failure) {
            throw requireNonNull(failure.getCause());
        } catch (CsvParseException failure) {
            if (Refusal.rootCause(failure) instanceof Refusal refusal) {
                throw refusal;
            }
            throw new Refusal(file.name() + ", from line " + line + ": a quote never closes, or has text after it. "
                    + "Put the whole field in quotes, and double those within it.");
        }
    }

    private long lineOf(CsvRecord record) {
        return dialect.linesAbove() + record.getStartingLineNumber();
    }

    private boolean isHeader(List<String> cells) {
        return cells.size() == header.size()
                && IntStream.range(0, cells.size())
                        .allMatch(i -> name(cells.get(i)).equals(header.get(i)));
    }

    private boolean holdsRows(String cell) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && !POLYGON.matcher(cell).matches()
                && cell.lines()
                        .skip(1)
                        .map(rest -> List.of(rest.split(Pattern.quote(String.valueOf(dialect.separator())), -1)))
                        .anyMatch(cells -> cells.size() >= header.size()
                                && cells.stream()
                                                .filter(CsvTable::startsLikeANumber)
                                                .count()
                                        >= 2);
    }

    private static boolean startsLikeANumber(String cell) {
        return cell.chars().limit(3).anyMatch(Character::isDigit);
    }

    private static String name(String cell) {
        String name = Line.trim(cell);
        return name.length() > 1 && name.charAt(0) == '#' ? Line.trim(name.substring(1)) : name;
    }
}
