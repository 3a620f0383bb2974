package io.hullstream.cli.fence;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.output.Json;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes JSON apart into features, and holds only one in memory. The JSON may be a FeatureCollection, a feature, a bare
 * geometry, an object whose fields are a table's cells, or an array or a sequence of those.
 */
final class FeatureParser {
    /** Properties keep their digits. Python writes NaN for a missing number. */
    static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final JsonParser parser;
    private final Consumer<String> crsNames;
    private final Consumer<Feature> features;

    private FeatureParser(JsonParser parser, Consumer<String> crsNames, Consumer<Feature> features) {
        this.parser = parser;
        this.crsNames = crsNames;
        this.features = features;
    }

    /** Hands over each feature, and the name of each coordinate reference system that the text states. */
    static void read(Reader text, Consumer<String> crsNames, Consumer<Feature> features) throws IOException {
        try (JsonParser parser = JSON.createParser(text)) {
            FeatureParser reader = new FeatureParser(parser, crsNames, features);
            while (parser.nextToken() != null) {
                if (parser.isExpectedStartArrayToken()) {
                    reader.readElements();
                } else {
                    reader.readValue();
                }
            }
        }
    }

    /** The features of one line or record. If that is malformed, the result is one feature with a defect. */
    static List<Feature> ofLine(String text, long line, Consumer<String> crsNames) {
        List<Feature> found = new ArrayList<>();
        try {
            read(
                    new StringReader(text),
                    crsNames,
                    one -> found.add(new Feature(
                            line, one.id(), one.properties(), one.geometry(), List.of(text), one.defect())));
            return found;
        } catch (IOException malformed) {
            return List.of(Feature.malformed(line, text, describe(malformed)));
        }
    }

    /** A parser's complaint, without its advice to programmers. */
    static String describe(IOException failure) {
        String message =
                failure instanceof JsonProcessingException json ? json.getOriginalMessage() : failure.getMessage();
        return String.valueOf(message).replaceFirst("(?s)(: (was )?expect|, from `| \\((start|for) ).*", "");
    }

    private void readElements() throws IOException {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            readValue();
        }
    }

    private void readValue() throws IOException {
        long line = parser.currentTokenLocation().getLineNr();
        if (!parser.isExpectedStartObjectToken()) {
            features.accept(Feature.malformed(line, copyValue(), "it is no object"));
            return;
        }
        ObjectNode members = Json.object();
        String geometry = null;
        String coordinates = null;
        boolean isCollection = false;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_ARRAY && name.equals("features")) {
                isCollection = true;
                readElements();
            } else if (token == JsonToken.START_ARRAY && (name.equals("coordinates") || name.equals("geometries"))) {
                coordinates = "\"" + name + "\":" + copyValue();
            } else if (token != JsonToken.VALUE_STRING && name.equals("geometry")) {
                geometry = copyValue();
            } else if (name.equals("crs")) {
                readCrs(JSON.readTree(parser));
            } else {
                members.set(name, JSON.readTree(parser));
            }
        }
        if (!isCollection) {
            boolean isBare = geometry == null && coordinates != null;
            features.accept(feature(
                    line,
                    members,
                    isBare ? "{\"type\":" + members.remove("type") + "," + coordinates + "}" : geometry));
        }
    }

    private static Feature feature(long line, ObjectNode members, @Nullable String geometry) {
        if (!members.path("type").asText().equals("Feature") && !members.has("properties")) {
            return new Feature(line, null, members, geometry, List.of(), null);
        }
        return new Feature(
                line,
                members.hasNonNull("id") ? members.path("id").asText() : null,
                members.path("properties") instanceof ObjectNode properties ? properties : Json.object(),
                geometry,
                List.of(),
                null);
    }

    /** GeoJSON of 2008 gives a name, and its drafts gave a code. */
    private void readCrs(JsonNode crs) {
        JsonNode properties = crs.path("properties");
        if (properties.has("code")) {
            crsNames.accept("EPSG:" + properties.path("code").asText());
        } else if (!crs.isNull()) {
            crsNames.accept(properties.path("name").asText(crs.isTextual() ? crs.asText() : crs.toString()));
        }
    }

    /** The value at which the parser stands, as text. A tree of a large geometry would take many times the room. */
    private String copyValue() throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(text)) {
            int depth = 0;
            do {
                JsonToken token = parser.currentToken();
                if (token.isNumeric()) {
                    copy.writeNumber(parser.getText());
                } else {
                    copy.copyCurrentEvent(parser);
                }
                depth += (token.isStructStart() ? 1 : 0) - (token.isStructEnd() ? 1 : 0);
            } while (depth > 0 && parser.nextToken() != null);
        }
        return text.toString();
    }
}
