package io.hullstream.tracks.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.hullstream.tracks.message.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON Lines, a JSON array or GeoJSON. A first pass finds the header: every field that any record has. */
final class JsonTable implements Table {
    private final TrackFile file;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final Text text;
    private final JsonRecords records;

    JsonTable(TrackFile file, String head) throws IOException {
        this.file = file;
        try (Text whole = new Text(file)) {
            JsonRecords survey = JsonRecords.of(whole, head);
            for (JsonRecords.Numbered next = read(survey); next != null; next = read(survey)) {
                next.record().fields().keySet().forEach(name -> columns.putIfAbsent(name, columns.size()));
                if (columns.size() > JsonRecord.MOST_FIELDS) {
                    throw refusal(next.line(), JsonRecord.tooManyFields());
                }
            }
        }
        this.text = new Text(file);
        this.records = JsonRecords.of(text, head);
    }

    @Override
    public List<String> header() {
        return List.copyOf(columns.keySet());
    }

    @Override
    public @Nullable Line next() throws IOException {
        JsonRecords.Numbered next = read(records);
        if (next == null) {
            return null;
        }
        Map<String, String> fields = next.record().fields();
        List<String> cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
        columns.forEach((name, column) -> cells.set(column, fields.getOrDefault(name, "")));
        return new Line(
                next.line(),
                cells,
                next.text() == null ? cells : List.of(next.text()),
                next.record().defect());
    }

    @Override
    public List<String> remarks() {
        return text.remarks();
    }

    @Override
    public double share() {
        return text.share();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private JsonRecords.@Nullable Numbered read(JsonRecords source) throws IOException {
        try {
            return source.next();
        } catch (JsonProcessingException malformed) {
            throw refusal(
                    Math.max(
                            source.line(),
                            malformed.getLocation() == null
                                    ? 1
                                    : malformed.getLocation().getLineNr()),
                    malformed);
        }
    }

    private Refusal refusal(long line, IOException failure) {
        return new Refusal(file.name() + ", line " + line + ": cannot read this JSON. " + JsonRecord.describe(failure)
                + ". Correct the file, or export it again.");
    }
}
