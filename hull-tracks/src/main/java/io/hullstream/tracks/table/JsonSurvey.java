package io.hullstream.tracks.table;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A first pass over a JSON file, which finds the lists that hold its rows and every field that those have. */
final class JsonSurvey {
    private final Hints hints;
    private final Map<String, Outline> lists = new LinkedHashMap<>();
    private int fields;

    /** What the rows of one list have shown. */
    private static final class Outline {
        private final Set<String> names = new LinkedHashSet<>();
        private long rows;
        private boolean hasPosition;
    }

    JsonSurvey(Hints hints) {
        this.hints = hints;
    }

    void add(JsonRecords.Numbered item) throws IOException {
        Outline list = lists.computeIfAbsent(item.list(), unseen -> new Outline());
        for (JsonRecord row : JsonRows.of(item.record(), 0, hints)) {
            list.rows++;
            list.hasPosition = list.hasPosition
                    || item.list().isEmpty()
                    || hints.hasPosition().test(row.fields());
            for (String name : row.fields().keySet()) {
                fields += list.names.add(name) ? 1 : 0;
            }
        }
        if (Math.max(fields, lists.size()) > JsonRecord.MOST_FIELDS) {
            throw JsonRecord.tooManyFields();
        }
    }

    /**
     * The paths of the lists that hold the rows, given the fields that lie outside all lists. Empty if the objects at
     * the root are themselves the records.
     */
    Optional<Set<String>> chooseLists(Map<String, String> rootFields, int rootObjects) {
        String type = rootFields.getOrDefault("type", "");
        if (type.equals("FeatureCollection")) {
            return Optional.of(Set.of("features"));
        }
        if (rootObjects == 0) {
            return Optional.of(Set.of(""));
        }
        if (rootObjects > 1 || type.matches("Feature|(Multi)?(Point|LineString|Polygon)")) {
            return Optional.empty();
        }
        Set<String> positioned = lists.entrySet().stream()
                .filter(list -> list.getValue().hasPosition)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        if (!positioned.isEmpty()) {
            return Optional.of(positioned);
        }
        // The columns may have names that only the user knows.
        return lists.entrySet().stream()
                .filter(list -> !hints.hasPosition().test(rootFields))
                .max(Comparator.comparingLong(list -> list.getValue().rows))
                .map(list -> Set.of(list.getKey()));
    }

    /** The fields of the rows in some lists. */
    List<String> header(Set<String> chosen) {
        return lists.entrySet().stream()
                .filter(list -> chosen.contains(list.getKey()))
                .flatMap(list -> list.getValue().names.stream())
                .distinct()
                .toList();
    }
}
