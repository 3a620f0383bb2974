package io.hullstream.tracks.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.hullstream.tracks.message.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Values that are separated by commas, semicolons, tabs, bars or spaces. */
final class CsvTable extends TextTable {
    private static final Pattern POLYGON = Pattern.compile("(?i)\\s*POLYGON[\\sZM]*\\([\\s\\d.,()e+-]*\\)\\s*");

    private final Dialect dialect;
    private final Hints hints;
    private final Iterator<CsvRecord> records;
    private final List<String> header;
    private long line;

    CsvTable(TrackFile file, Dialect dialect, Hints hints) throws IOException {
        super(file);
        this.dialect = dialect;
        this.hints = hints;
        text.skipLines(dialect.linesAbove());
        this.records = Dialect.parse(text, dialect.separator(), true).iterator();
        Line first = dialect.names().isEmpty() ? read() : null;
        this.header = first == null
                ? dialect.names()
                : first.cells().stream().map(CsvTable::name).toList();
    }

    @Override
    public List<String> header() {
        return header;
    }

    /** A header that comes again, as in files that were joined, is no row. */
    @Override
    public @Nullable Line next() throws IOException {
        Line row = read();
        while (row != null && isHeader(row.cells())) {
            row = read();
        }
        if (row == null) {
            return null;
        }
        List<String> cells = row.cells();
        boolean anyNumber = false;
        boolean shifted = false;
        for (int i = 0; i < cells.size(); i++) {
            if (holdsRows(cells.get(i))) {
                throw new Refusal(file.name() + ", line " + row.number()
                        + ": a quote opens here and takes in the rows after it. Close or remove it.");
            }
            anyNumber = anyNumber || startsLikeANumber(cells.get(i));
            shifted |= i >= header.size() && !row.text(i).isEmpty();
        }
        if (!anyNumber
                && Dialect.knownNames(cells, hints.isColumnName())
                        >= Math.min(Dialect.NAMES_THAT_SETTLE, Math.max(2, header.size()))) {
            throw new Refusal(file.name() + ", line " + row.number()
                    + ": another header starts here. Give each part as a file of its own.");
        }
        return shifted ? new Line(row.number(), cells, cells, BadRow.wrongWidth(cells.size(), header.size())) : row;
    }

    @Override
    public boolean hasSemicolons() {
        return dialect.separator() == ';';
    }

    @Override
    Optional<String> remark() {
        boolean overruled = dialect.names().isEmpty() && !hints.columns().isEmpty();
        return dialect.titled() || overruled
                ? Optional.of("Its header is on line " + (dialect.linesAbove() + 1)
                        + (overruled ? ", so --columns is not for it." : "."))
                : Optional.empty();
    }

    /** The next row that is not blank. */
    private @Nullable Line read() throws IOException {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = dialect.linesAbove() + record.getStartingLineNumber() + 1;
                text.reached(line);
                List<String> cells = dialect.cells(record);
                Line row = new Line(line - 1, cells, cells, null);
                if (!row.isBlank()) {
                    return row;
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

    private boolean isHeader(List<String> cells) {
        boolean same = cells.size() == header.size();
        for (int i = 0; same && i < cells.size(); i++) {
            same = name(cells.get(i)).equals(header.get(i));
        }
        return same;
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
        for (int i = 0; i < Math.min(3, cell.length()); i++) {
            if (Character.isDigit(cell.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private static String name(String cell) {
        String name = Line.trim(cell);
        return name.length() > 1 && name.charAt(0) == '#' ? Line.trim(name.substring(1)) : name;
    }
}
