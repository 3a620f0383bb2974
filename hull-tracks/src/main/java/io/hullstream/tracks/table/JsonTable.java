package io.hullstream.tracks.table;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON Lines, GeoJSON, or the records in the lists of a JSON document. */
final class JsonTable extends TextTable {
    /** The column that tells several lists apart, as they may be one for each individual. */
    private static final String LIST = "list_id";

    private final Hints hints;
    private final Set<String> lists;
    private final List<String> header;
    private final JsonRecords records;
    private Iterator<Line> waiting = Collections.emptyIterator();
    private long items;

    /** One of the ways to find a file's records. */
    private interface Reading {
        JsonRecords of(Text text) throws IOException;
    }

    private JsonTable(TrackFile file, Hints hints, Reading reading, Set<String> lists, List<String> header)
            throws IOException {
        super(file);
        this.hints = hints;
        this.lists = lists;
        this.header = lists.size() > 1
                ? Stream.concat(header.stream(), Stream.of(LIST)).distinct().toList()
                : header;
        this.records = reading.of(text);
    }

    static Source source(TrackFile file, String head, Hints hints) throws IOException {
        if (JsonRecords.areLines(head)) {
            return ofRoots(file, hints, JsonRecords.Lines::new);
        }
        JsonSurvey survey = new JsonSurvey(hints);
        Optional<Set<String>> lists;
        try (Text whole = new Text(file)) {
            JsonRecords.Document document = new JsonRecords.Document(whole, true, hints.columns());
            survey(file, document, survey);
            lists = survey.chooseLists(document.rootFields(), document.rootObjects());
        }
        if (lists.isEmpty()) {
            return ofRoots(file, hints, text -> new JsonRecords.Document(text, false, hints.columns()));
        }
        List<String> header = survey.header(lists.get());
        return () -> new JsonTable(
                file, hints, text -> new JsonRecords.Document(text, true, hints.columns()), lists.get(), header);
    }

    @Override
    public List<String> header() {
        return header;
    }

    @Override
    public @Nullable Line next() throws IOException {
        try {
            while (!waiting.hasNext()) {
                JsonRecords.Numbered item = records.next();
                if (item == null) {
                    return null;
                }
                if (lists.contains(item.list())) {
                    waiting = JsonRows.of(item.record(), ++items, hints).stream()
                            .map(row -> lineOf(item, row))
                            .iterator();
                }
            }
            return waiting.next();
        } catch (JsonProcessingException malformed) {
            throw refusal(file, records, malformed);
        }
    }

    @Override
    Optional<String> remark() {
        if (lists.size() > 1) {
            return Optional.of(
                    "Its rows are in " + Words.count(lists.size(), "list") + ", which the column " + LIST + " names.");
        }
        return lists.stream()
                .filter(list -> !list.isEmpty() && !list.equals("features"))
                .findAny()
                .map(list -> "Its rows are in the list " + Words.quote(list) + ".");
    }

    private Line lineOf(JsonRecords.Numbered item, JsonRecord row) {
        List<String> cells = new ArrayList<>(header.size());
        header.forEach(name -> cells.add(row.fields().getOrDefault(name, name.equals(LIST) ? item.list() : "")));
        // A line of many rows is too long to show for each.
        boolean whole = item.text() != null && row.equals(item.record());
        return new Line(item.line(), cells, whole ? List.of(requireNonNull(item.text())) : cells, row.defect());
    }

    private static Source ofRoots(TrackFile file, Hints hints, Reading reading) throws IOException {
        JsonSurvey survey = new JsonSurvey(hints);
        try (Text whole = new Text(file)) {
            survey(file, reading.of(whole), survey);
        }
        List<String> header = survey.header(Set.of(""));
        return () -> new JsonTable(file, hints, reading, Set.of(""), header);
    }

    private static void survey(TrackFile file, JsonRecords records, JsonSurvey survey) throws IOException {
        try {
            for (JsonRecords.Numbered item = records.next(); item != null; item = records.next()) {
                survey.add(item);
            }
        } catch (JsonProcessingException malformed) {
            throw refusal(file, records, malformed);
        }
    }

    private static Refusal refusal(TrackFile file, JsonRecords records, JsonProcessingException failure) {
        long line = Math.max(
                records.line(),
                failure.getLocation() == null ? 1 : failure.getLocation().getLineNr());
        return new Refusal(file.name() + ", line " + line + ": cannot read this JSON. " + JsonRecord.describe(failure)
                + ". Correct the file, or export it again.");
    }
}
