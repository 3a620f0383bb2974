package io.hullstream.tracks.table;

import io.hullstream.tracks.message.Refusal;
import java.io.IOException;
import java.util.regex.Pattern;

/** Tells a file's format from its content. A new format is one class, and a line here. */
final class Formats {
    private static final Pattern JSON_START = Pattern.compile("\\{|\\[\\s*[{\\[\\]]");

    private Formats() {}

    static Table.Source of(TrackFile file, Hints hints) throws IOException {
        if (file.startsWith("PAR1\u0015")) {
            requireLibrary(file, "org.apache.parquet.column.ColumnReader", "a Parquet file");
            return () -> new ParquetTable(file);
        }
        if (Archive.isWorkbook(file)) {
            requireLibrary(file, "org.dhatim.fastexcel.reader.ReadableWorkbook", "a workbook");
            return WorkbookTable.source(file, hints);
        }
        String head;
        try (Text text = new Text(file)) {
            head = text.head();
        }
        String content = Line.trim(head);
        if (content.isEmpty()) {
            throw new Refusal(file.name() + " is empty. It needs a header that names its columns.");
        }
        if (content.startsWith("<")) {
            return XmlTable.source(file);
        }
        if (JSON_START.matcher(content).lookingAt() || JsonRecords.areLines(content)) {
            return JsonTable.source(file, content, hints);
        }
        if (NmeaTable.fits(content)) {
            return NmeaTable.source(file);
        }
        if (content.startsWith("!AIVD")) {
            throw new Refusal(
                    file.name() + " has raw AIS messages. Decode them to CSV or JSON first, as gpsdecode does.");
        }
        Dialect dialect = content.regionMatches(true, 0, Dialect.GEOLIFE_TITLE, 0, Dialect.GEOLIFE_TITLE.length())
                ? Dialect.GEOLIFE
                : Dialect.of(file, head, hints);
        return () -> new CsvTable(file, dialect, hints);
    }

    /** The jar for clusters leaves out the libraries of these formats, which are large or which Flink has too. */
    private static void requireLibrary(TrackFile file, String className, String what) {
        try {
            Class.forName(className, false, Formats.class.getClassLoader());
        } catch (ClassNotFoundException absent) {
            throw new Refusal(file.name() + " is " + what + ", which the job's jar cannot read. Save it as CSV.");
        }
    }
}
