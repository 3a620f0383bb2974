package io.hullstream.tracks.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The rows that one JSON record stands for: itself, the vertices of its line, or the records in a list of its own. */
final class JsonRows {
    private static final Set<String> LINES = Set.of("LineString", "MultiLineString", "MultiPoint");
    private static final Pattern TIMES = Pattern.compile("(?i).*(times|timestamps?|dates|time)");

    /** Some programs write the time after the height. */
    private static final int PLACE_OF_TIME = 3;

    private static final Pattern TIME_IN_A_VERTEX = Pattern.compile("\\d{9}.*|\\d{4}-.*");

    private JsonRows() {}

    /** The number tells the record from the others of its file. */
    static List<JsonRecord> of(JsonRecord record, long number, Hints hints) {
        if (LINES.contains(record.shape())) {
            return vertices(record, number);
        }
        if (record.lists().isEmpty() || hints.hasPosition().test(record.fields())) {
            return List.of(record);
        }
        Map<String, String> outer = new LinkedHashMap<>(record.fields());
        outer.keySet().removeAll(record.lists().keySet());
        outer.putIfAbsent("list", Long.toString(number));
        List<JsonRecord> rows = new ArrayList<>();
        for (List<JsonRecord> list : record.lists().values()) {
            List<JsonRecord> inner = list.stream()
                    .flatMap(item -> of(item, number, hints).stream())
                    .toList();
            if (inner.stream().anyMatch(row -> hints.hasPosition().test(row.fields()))) {
                inner.forEach(row -> rows.add(row.within(outer)));
            }
        }
        return rows.isEmpty() ? List.of(record) : rows;
    }

    /** Each vertex has the properties of its feature. An array of times with one for each vertex gives its time. */
    private static List<JsonRecord> vertices(JsonRecord line, long number) {
        Map<String, List<List<String>>> tuples = line.tuples();
        List<List<String>> vertices =
                tuples.getOrDefault("geometry.coordinates", tuples.getOrDefault("coordinates", List.of()));
        List<String> times = tuples.entrySet().stream()
                .filter(array -> TIMES.matcher(array.getKey()).matches())
                .map(array -> array.getValue().stream().flatMap(List::stream).toList())
                .filter(values -> values.size() == vertices.size())
                .findFirst()
                .orElse(List.of());
        Map<String, String> shared = new LinkedHashMap<>(line.fields());
        shared.keySet().removeIf(name -> tuples.containsKey(name) || tuples.containsKey("properties." + name));
        shared.putIfAbsent("feature_id", Long.toString(number));
        List<JsonRecord> rows = new ArrayList<>();
        for (int i = 0; i < vertices.size(); i++) {
            Line vertex = new Line(number, vertices.get(i), List.of(), null);
            Map<String, String> fields = new LinkedHashMap<>(shared);
            fields.put("geometry.lon", vertex.text(0));
            fields.put("geometry.lat", vertex.text(1));
            if (!times.isEmpty()
                    || TIME_IN_A_VERTEX.matcher(vertex.text(PLACE_OF_TIME)).matches()) {
                // The feature's own time is only that of its start.
                fields.keySet().removeIf(TIMES.asMatchPredicate());
                fields.put("time", times.isEmpty() ? vertex.text(PLACE_OF_TIME) : times.get(i));
            }
            rows.add(JsonRecord.of(fields));
        }
        return rows.isEmpty() ? List.of(line) : rows;
    }
}
