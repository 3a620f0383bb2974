package io.hullstream.tracks.table;

import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of an .xlsx workbook: those of the sheet with the best header, and of all other sheets with that header. */
final class WorkbookTable implements Table {
    /** The column that tells several sheets apart, as they may be one for each individual. */
    private static final String SHEET = "sheet_id";

    /** All parts but the sheets are held in memory. The largest has each distinct text. */
    private static final long LARGEST_PART = 200L << 20;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|(?i)general");
    private static final Pattern TIME_FIELD = Pattern.compile("(?i)[ydhs]");
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ISO_LOCAL_TIME;

    /** No double has a greater exponent. */
    private static final int MOST_PLACES = 400;

    private final TrackFile file;
    private final ReadableWorkbook book;
    private final List<Part> parts;
    private final List<String> others;
    private final Map<String, Boolean> timeFormats = new HashMap<>();
    private Iterator<Row> rows = Collections.emptyIterator();
    private int opened;

    /** A sheet's table, whose rows come after the one with the header. */
    private record Part(int index, String name, int headerRow, List<String> header, long score) {}

    private WorkbookTable(TrackFile file, List<Part> parts, List<String> others) throws IOException {
        this.file = file;
        this.parts = parts;
        this.others = others;
        this.book = file.parsing(() -> new ReadableWorkbook(file.path().toFile(), new ReadingOptions(true, true)));
    }

    static Source source(TrackFile file, Hints hints) throws IOException {
        requireBounded(file);
        List<Part> all = new ArrayList<>();
        try (WorkbookTable survey = new WorkbookTable(file, List.of(), List.of())) {
            for (Sheet sheet : survey.book.getSheets().toList()) {
                file.parsing(() -> survey.partOf(sheet, hints)).ifPresent(all::add);
            }
        }
        Part best = all.stream()
                .reduce((first, next) -> next.score() > first.score() ? next : first)
                .orElseThrow(() -> new Refusal(file.name() + " is empty. It needs a header that names its columns."));
        if (best.headerRow() > 0 && Dialect.areValues(best.header())) {
            throw Dialect.noHeader(file, String.join(",", best.header()));
        }
        List<Part> alike =
                all.stream().filter(part -> part.header().equals(best.header())).toList();
        List<String> others = all.stream()
                .filter(part -> !alike.contains(part))
                .map(Part::name)
                .toList();
        return () -> new WorkbookTable(file, alike, others);
    }

    @Override
    public List<String> header() {
        List<String> names = parts.get(0).header();
        return parts.size() == 1
                ? names
                : Stream.concat(Stream.of(SHEET), names.stream()).toList();
    }

    @Override
    public @Nullable Line next() throws IOException {
        return file.parsing(this::read).orElse(null);
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (parts.size() > 1) {
            remarks.add("Its rows are in " + Words.count(parts.size(), "sheet") + ", which the column " + SHEET
                    + " names.");
        }
        if (!others.isEmpty()) {
            remarks.add("Passed over " + Words.count(others.size(), "sheet") + " with another header, such as "
                    + Words.quote(others.get(0)) + ".");
        }
        return remarks;
    }

    @Override
    public double share() {
        return Math.max(0, opened - 1.0) / parts.size();
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private Optional<Line> read() throws IOException {
        while (rows.hasNext() || opened < parts.size()) {
            if (!rows.hasNext()) {
                rows = book.getSheet(parts.get(opened).index())
                        .orElseThrow()
                        .openStream()
                        .iterator();
                opened++;
                continue;
            }
            Part part = parts.get(opened - 1);
            Row row = rows.next();
            List<String> cells = cellsOf(row);
            if (row.getRowNum() > part.headerRow() && !cells.isEmpty() && !cells.equals(part.header())) {
                // A sheet stores no empty cells at the end of a row.
                cells = Stream.concat(
                                Stream.of(part.name()).limit(parts.size() - 1L),
                                Dialect.padded(cells, part.header().size()).stream())
                        .toList();
                return Optional.of(new Line(row.getRowNum(), cells, cells, null));
            }
        }
        return Optional.empty();
    }

    /** The header is found as in a file of text. */
    private Optional<Part> partOf(Sheet sheet, Hints hints) throws IOException {
        try (Stream<Row> all = sheet.openStream()) {
            return all.limit(Dialect.LINES_SEARCHED)
                    .map(row -> asHeader(sheet, row, hints))
                    .filter(part -> !part.header().isEmpty())
                    .reduce((first, next) -> next.score() > first.score() ? next : first)
                    .map(part -> part.score() >= 2L * Integer.MAX_VALUE
                                    || hints.columns().isEmpty()
                            ? part
                            : new Part(part.index(), part.name(), 0, hints.columns(), 0));
        }
    }

    private Part asHeader(Sheet sheet, Row row, Hints hints) {
        List<String> cells = cellsOf(row);
        long known = Dialect.knownNames(cells, hints.isColumnName());
        long score = known >= 2 ? known * Integer.MAX_VALUE : Dialect.namesIn(cells);
        return new Part(sheet.getIndex(), sheet.getName(), row.getRowNum(), cells, score);
    }

    /** Up to the last that is not empty. */
    private List<String> cellsOf(Row row) {
        List<String> cells = new ArrayList<>();
        row.forEach(cell -> cells.add(cell == null ? "" : Line.trim(textOf(cell))));
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** A date is stored as a number of days, and only its format shows it to be one. */
    private String textOf(Cell cell) {
        if (cell.getType() == CellType.ERROR || !(cell.getValue() instanceof BigDecimal number)) {
            return Objects.requireNonNullElse(cell.getText(), "");
        }
        if (Math.abs(number.scale()) > MOST_PLACES) {
            return number.toString();
        }
        if (!isTime(cell)) {
            return number.stripTrailingZeros().toPlainString();
        }
        LocalDate zero = book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        LocalDateTime time = zero.atStartOfDay()
                .plus(Math.round(number.doubleValue() * Duration.ofDays(1).toMillis()), ChronoUnit.MILLIS);
        return (number.doubleValue() < 1 ? "" : time.toLocalDate() + " ") + CLOCK.format(time);
    }

    private boolean isTime(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        // The built-in formats of dates and times.
        return (id >= 14 && id <= 22)
                || (id >= 45 && id <= 47)
                || timeFormats.computeIfAbsent(
                        Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                        format -> TIME_FIELD
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }

    private static void requireBounded(TrackFile file) throws IOException {
        try (Archive archive = new Archive(file)) {
            for (ZipEntry entry : archive.entries()) {
                if (archive.copy(entry, OutputStream.nullOutputStream()) > LARGEST_PART
                        && !entry.getName().contains("worksheets/")) {
                    throw new Refusal(file.name() + " has more text than is read from a workbook. Save it as CSV.");
                }
            }
        }
    }
}
