package io.hullstream.cli.input;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.hullstream.cli.console.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A CSV file with a header, gzipped or not, read a row at a time. */
final class Table implements AutoCloseable {
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private static final byte[] GZIP = {0x1f, (byte) 0x8b};

    private final Path file;
    private final FileChannel channel;
    private final Iterator<CsvRecord> records;
    private final List<String> header;

    Table(Path file) {
        this.file = file;
        try {
            this.channel = FileChannel.open(file);
            BufferedReader text = new BufferedReader(new InputStreamReader(
                    unpacked(Channels.newInputStream(channel)), StandardCharsets.UTF_8.newDecoder()));
            text.mark(1);
            if (text.read() != BYTE_ORDER_MARK) {
                text.reset();
            }
            this.records = CsvReader.builder()
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(true)
                    .ofCsvRecord(text)
                    .iterator();
        } catch (IOException failure) {
            throw unreadable(file, failure);
        }
        Line first = read();
        if (first == null) {
            throw new Refusal(file + " is empty. It needs a header that names its columns.");
        }
        this.header = first.cells().stream().map(String::strip).toList();
        if (header.size() == 1 && (header.get(0).contains(";") || header.get(0).contains("\t"))) {
            throw new Refusal(file + " has semicolons or tabs between its fields. Save it with commas.");
        }
    }

    String name() {
        return file.toString();
    }

    List<String> header() {
        return header;
    }

    /** The next row that is not blank, or null at the end. */
    @Nullable
    Line next() {
        Line line = read();
        if (line != null && line.cells().stream().anyMatch(this::holdsRows)) {
            throw new Refusal(file + ", line " + line.number()
                    + ": a quote opens here and takes in the rows after it. Close or remove it.");
        }
        return line;
    }

    /** How much of the file has been read, from 0 to 1. */
    double share() {
        try {
            return (double) channel.position() / Math.max(1, channel.size());
        } catch (IOException noPosition) {
            return 0;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private static InputStream unpacked(InputStream raw) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(raw, GZIP.length);
        byte[] start = bytes.readNBytes(GZIP.length);
        bytes.unread(start);
        return Arrays.equals(start, GZIP) ? new GZIPInputStream(bytes) : bytes;
    }

    private @Nullable Line read() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                if (!record.getFields().stream().allMatch(String::isBlank)) {
                    return new Line(record.getStartingLineNumber(), record.getFields());
                }
            }
            return null;
        } catch (UncheckedIOException failure) {
            throw unreadable(file, requireNonNull(failure.getCause()));
        } catch (CsvParseException failure) {
            throw new Refusal(file + " is no CSV, or has a quote that never closes: " + failure.getMessage());
        }
    }

    private boolean holdsRows(String cell) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && !Wkt.isPolygon(cell.strip())
                && cell.lines()
                        .skip(1)
                        .anyMatch(line -> line.chars().filter(c -> c == ',').count() >= header.size() - 1);
    }

    private static Refusal unreadable(Path file, IOException failure) {
        return failure instanceof CharacterCodingException
                ? new Refusal(file + " is not UTF-8 text. Save it as CSV in UTF-8.")
                : new Refusal(
                        "Cannot read " + file + ": " + Refusal.describe(failure) + ". Check the path and the file.");
    }
}
