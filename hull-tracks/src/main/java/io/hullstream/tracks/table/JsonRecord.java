package io.hullstream.tracks.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.hullstream.tracks.message.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object as named cells. A nested field's name is its path, such as {@code position.lat}, and a number keeps
 * its digits. An array of two or three values is one cell, with commas between them. A GeoJSON feature gives its
 * properties, and its point as {@code geometry.lon} and {@code geometry.lat}.
 */
public final class JsonRecord {
    static final int DEEPEST = 100;
    static final int MOST_FIELDS = 10_000;

    /** Numbers stay text here, and the length of a record has its own limit. So no token needs a limit. */
    static final JsonFactory PARSERS = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .build())
            // Python writes NaN for a missing number.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private static final String PROPERTIES = "properties.";
    private static final String GEOMETRY = "geometry.";
    private static final String COORDINATES = "coordinates";

    private final Map<String, String> fields = new LinkedHashMap<>();

    /** The objects in each array. */
    private final Map<String, List<JsonRecord>> lists = new LinkedHashMap<>();

    /** The values in each array, with a list for each of its innermost arrays. */
    private final Map<String, List<List<String>>> tuples = new LinkedHashMap<>();

    private @Nullable BadRow defect;
    private String type = "";
    private String shape = "";

    private JsonRecord() {}

    /** Reads a text that should be one object. If it is not, the record has a defect. */
    public static JsonRecord of(String text) {
        try {
            return parse(text);
        } catch (IOException malformed) {
            return malformed(describe(malformed));
        }
    }

    /** Throws if a limit is passed, and otherwise as {@link #of}. */
    static JsonRecord withinLimits(String text) throws IOException {
        try {
            return parse(text);
        } catch (JsonParseException malformed) {
            return malformed(describe(malformed));
        }
    }

    /** Reads the value that a parser stands at. */
    static JsonRecord read(JsonParser parser) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            parser.skipChildren();
            return malformed("it is no object");
        }
        JsonRecord record = new JsonRecord();
        record.readFields(parser, "");
        record.readGeometry();
        return record;
    }

    static JsonRecord of(Map<String, String> fields) {
        JsonRecord record = new JsonRecord();
        record.fields.putAll(fields);
        return record;
    }

    /** A parser's complaint, without its advice to programmers. */
    static String describe(IOException failure) {
        String message =
                failure instanceof JsonProcessingException json ? json.getOriginalMessage() : failure.getMessage();
        return String.valueOf(message)
                .replaceFirst(", from `[^`]*`", "")
                .replaceFirst("(?s)(: was expecting|: expected| \\((start|for|consider|not rec)).*", "");
    }

    public List<String> names() {
        return List.copyOf(fields.keySet());
    }

    /** The cells under its own names. */
    public Line toLine() {
        return new Line(0, List.copyOf(fields.values()), List.of(), defect);
    }

    Map<String, String> fields() {
        return fields;
    }

    @Nullable
    BadRow defect() {
        return defect;
    }

    Map<String, List<JsonRecord>> lists() {
        return lists;
    }

    Map<String, List<List<String>>> tuples() {
        return tuples;
    }

    /** Its field {@code type}, even if it is a feature whose properties have one too. */
    String type() {
        return type;
    }

    /** The type of its geometry, if it is a feature or a geometry. */
    String shape() {
        return shape;
    }

    /** A copy that also has those fields of an outer record that it lacks. */
    JsonRecord within(Map<String, String> outer) {
        JsonRecord record = of(fields);
        record.defect = defect;
        outer.forEach(
                (name, value) -> record.fields.putIfAbsent(fields.containsKey(name) ? "parent." + name : name, value));
        return record;
    }

    private static JsonRecord parse(String text) throws IOException {
        try (JsonParser parser = PARSERS.createParser(Line.trim(text))) {
            parser.nextToken();
            JsonRecord record = read(parser);
            return record.type.equals("FeatureCollection") || parser.nextToken() != null
                    ? malformed("it holds more than one record")
                    : record;
        }
    }

    private static JsonRecord malformed(String detail) {
        JsonRecord record = new JsonRecord();
        record.defect = new BadRow("malformed JSON", detail);
        return record;
    }

    private void readFields(JsonParser parser, String path) throws IOException {
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            String name = path + field;
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                readFields(parser, name + ".");
            } else if (token == JsonToken.START_ARRAY) {
                readArray(parser, name);
                List<List<String>> values = tuples.getOrDefault(name, List.of());
                put(name, values.size() == 1 && values.get(0).size() <= 3 ? String.join(",", values.get(0)) : "");
            } else {
                put(name, textOf(parser));
            }
        }
    }

    /** The value that a parser stands at, which is no array and no object. */
    static String textOf(JsonParser parser) throws IOException {
        return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
    }

    private void readArray(JsonParser parser, String name) throws IOException {
        List<String> values = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (token == JsonToken.START_OBJECT) {
                lists.computeIfAbsent(name, none -> new ArrayList<>()).add(read(parser));
            } else if (token == JsonToken.START_ARRAY) {
                readArray(parser, name);
            } else {
                values.add(textOf(parser));
            }
        }
        if (!values.isEmpty()) {
            tuples.computeIfAbsent(name, none -> new ArrayList<>()).add(values);
        }
    }

    private void put(String name, String value) throws IOException {
        String earlier = fields.put(name, value);
        if (earlier != null && !earlier.equals(value)) {
            defect = new BadRow("malformed JSON", "the field " + Words.quote(name) + " has two values");
        }
        if (fields.size() > MOST_FIELDS) {
            throw tooManyFields();
        }
    }

    static IOException tooManyFields() {
        return new StreamConstraintsException("There are more than " + Words.count(MOST_FIELDS, "field"));
    }

    /** Gives each GeoJSON point in it a longitude and a latitude, and unwraps it if it is a feature. */
    private void readGeometry() {
        type = fields.getOrDefault("type", "");
        boolean feature = type.equals("Feature")
                || (fields.containsKey(GEOMETRY + COORDINATES)
                        && fields.keySet().stream().anyMatch(name -> name.startsWith(PROPERTIES)));
        shape = feature ? fields.getOrDefault(GEOMETRY + "type", "Point") : tuples.containsKey(COORDINATES) ? type : "";
        tuples.forEach((name, values) -> {
            String path = name.substring(0, Math.max(0, name.length() - COORDINATES.length()));
            if (name.endsWith(COORDINATES)
                    && values.size() == 1
                    && fields.getOrDefault(path + "type", path.equals(GEOMETRY) ? "Point" : "")
                            .equals("Point")) {
                fields.remove(name);
                fields.put(path + "lon", values.get(0).get(0));
                fields.put(
                        path + "lat", values.get(0).size() > 1 ? values.get(0).get(1) : "");
            }
        });
        if (feature) {
            unwrapFeature();
        }
    }

    private void unwrapFeature() {
        Map<String, String> feature = new LinkedHashMap<>(fields);
        fields.clear();
        // Any list in a feature is a foreign member.
        lists.clear();
        feature.forEach((name, value) -> {
            if (name.startsWith(PROPERTIES)) {
                fields.put(name.substring(PROPERTIES.length()), value);
            } else if (name.equals("id")) {
                fields.putIfAbsent(name, value);
            }
        });
        Stream.of(GEOMETRY + "lon", GEOMETRY + "lat").forEach(axis -> fields.put(axis, feature.getOrDefault(axis, "")));
        if (!shape.equals("Point")) {
            defect = new BadRow("not a point", "the feature is a " + Words.quote(shape));
        }
    }
}
