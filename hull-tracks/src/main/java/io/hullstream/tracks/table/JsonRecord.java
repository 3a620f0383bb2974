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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object as named cells. A nested field's name is its path, such as {@code position.lat}, and a number keeps
 * its digits. A GeoJSON feature gives its properties, and its point as {@code geometry.lon} and {@code geometry.lat}.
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

    private static final Set<String> WRAPPERS =
            Set.of("features", "data", "records", "rows", "items", "results", "points");
    private static final String PROPERTIES = "properties.";
    private static final List<String> AXES = List.of("geometry.lon", "geometry.lat");

    private final Map<String, String> fields = new LinkedHashMap<>();
    private @Nullable BadRow defect;
    private boolean collection;

    private boolean mayWrap;
    private boolean unwrapped;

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

    /** Reads the value that a parser stands at. If it may wrap records and does, the parser stops at the first. */
    static JsonRecord read(JsonParser parser, boolean mayWrap) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            parser.skipChildren();
            return malformed("it is no object");
        }
        JsonRecord record = new JsonRecord();
        record.mayWrap = mayWrap;
        record.readFields(parser, "");
        if (record.isFeature()) {
            record.unwrapFeature();
        }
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

    boolean isCollection() {
        return collection;
    }

    boolean isEmptyCollection() {
        return !collection && !unwrapped && "FeatureCollection".equals(fields.get("type"));
    }

    private static JsonRecord parse(String text) throws IOException {
        try (JsonParser parser = PARSERS.createParser(Line.trim(text))) {
            parser.nextToken();
            JsonRecord record = read(parser, false);
            return record.isEmptyCollection() || parser.nextToken() != null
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
            } else if (token != JsonToken.START_ARRAY) {
                put(name, token == JsonToken.VALUE_NULL ? "" : parser.getText());
            } else if (name.equals("geometry.coordinates")) {
                readCoordinates(parser);
            } else if (opensRecords(parser, name)) {
                collection = true;
                return;
            } else {
                put(name, "");
            }
        }
    }

    /** Stops at the first of a wrapper's records, and passes over any other array. */
    private boolean opensRecords(JsonParser parser, String name) throws IOException {
        // Any other list in GeoJSON is a foreign member.
        boolean wraps = mayWrap
                && switch (fields.getOrDefault("type", "")) {
                    case "FeatureCollection" -> name.equals("features");
                    case "Feature" -> false;
                    default -> WRAPPERS.contains(name);
                };
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (wraps && token == JsonToken.START_OBJECT) {
                return true;
            }
            parser.skipChildren();
        }
        return false;
    }

    private void readCoordinates(JsonParser parser) throws IOException {
        for (int axis = 0; parser.nextToken() != JsonToken.END_ARRAY; axis++) {
            if (axis < AXES.size()) {
                put(AXES.get(axis), parser.currentToken().isScalarValue() ? parser.getText() : "");
            }
            parser.skipChildren();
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

    private boolean isFeature() {
        return "Feature".equals(fields.get("type"))
                || (fields.containsKey(AXES.get(0))
                        && fields.keySet().stream().anyMatch(name -> name.startsWith(PROPERTIES)));
    }

    private void unwrapFeature() {
        Map<String, String> feature = new LinkedHashMap<>(fields);
        fields.clear();
        unwrapped = true;
        feature.forEach((name, value) -> {
            if (name.startsWith(PROPERTIES)) {
                fields.put(name.substring(PROPERTIES.length()), value);
            } else if (name.equals("id")) {
                fields.putIfAbsent(name, value);
            }
        });
        AXES.forEach(axis -> fields.put(axis, feature.getOrDefault(axis, "")));
        String shape = feature.getOrDefault("geometry.type", "Point");
        if (!shape.equals("Point")) {
            defect = new BadRow("not a point", "the feature is a " + Words.quote(shape));
        }
    }
}
