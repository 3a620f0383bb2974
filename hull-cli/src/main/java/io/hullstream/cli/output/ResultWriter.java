package io.hullstream.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.hullstream.codec.GeoJson;
import java.io.StringWriter;
import java.util.List;

/** Writes results in a format. */
public final class ResultWriter {
    /** A spreadsheet takes text that starts with one of these for a formula. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final ResultFormat format;
    private final List<String> columns;
    private final Destination destination;
    private long count;

    /** The columns are those of CSV: all the fields that a result may have. */
    public ResultWriter(ResultFormat format, List<String> columns, Destination destination) {
        this.format = format;
        this.columns = columns;
        this.destination = destination;
        if (format == ResultFormat.CSV) {
            destination.write(csvLine(columns));
        } else if (format == ResultFormat.GEOJSON) {
            destination.write("{\"type\":\"FeatureCollection\",\"features\":[");
        }
    }

    public void write(Outcome result) {
        destination.write(
                switch (format) {
                    case JSONL -> result.fields() + "\n";
                    case CSV ->
                        csvLine(columns.stream()
                                .map(column -> cell(result.fields().path(column)))
                                .toList());
                    case GEOJSON -> (count == 0 ? "\n" : ",\n") + feature(result);
                });
        count++;
    }

    public void finish() {
        if (format == ResultFormat.GEOJSON) {
            destination.write("\n]}\n");
        }
    }

    public long count() {
        return count;
    }

    private static String feature(Outcome result) {
        return "{\"type\":\"Feature\",\"geometry\":"
                + (result.place() == null ? "null" : GeoJson.geometry(result.place())) + ",\"properties\":"
                + result.fields().deepCopy().without(List.of("vertices", "point")) + "}";
    }

    private static String cell(JsonNode value) {
        if (!value.isTextual()) {
            return value.toString();
        }
        String text = value.textValue();
        return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }

    private static String csvLine(List<String> cells) {
        StringWriter line = new StringWriter();
        CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(line)
                .writeRecord(cells);
        return line.toString();
    }
}
