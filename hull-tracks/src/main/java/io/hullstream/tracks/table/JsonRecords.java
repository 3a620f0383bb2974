package io.hullstream.tracks.table;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of a JSON file, in turn. */
abstract class JsonRecords {
    /** A record with the line that it starts on, and its text if that is at hand. */
    record Numbered(long line, JsonRecord record, @Nullable String text) {}

    private final Text text;
    private long line;

    private JsonRecords(Text text) {
        this.text = text;
    }

    static JsonRecords of(Text text, String head) throws IOException {
        return areLines(head) ? new Lines(text) : new Document(text);
    }

    /** It is JSON Lines if one of the first lines is a whole record, and no array or collection has opened. */
    static boolean areLines(String head) {
        return !head.startsWith("[")
                && !head.contains("\"FeatureCollection\"")
                && head.lines().skip(1).findAny().isPresent()
                && head.lines()
                        .limit(2)
                        .anyMatch(line ->
                                line.startsWith("{") && JsonRecord.of(line).defect() == null);
    }

    /** The next record, or null at the end. */
    abstract @Nullable Numbered next() throws IOException;

    /** The line of the record that is being read. */
    final long line() {
        return line;
    }

    final void reach(long number) {
        line = number;
        text.reached(number);
    }

    /** A record on each line, so that one which is malformed does the others no harm. */
    private static final class Lines extends JsonRecords {
        private final BufferedReader lines;

        Lines(Text text) {
            super(text);
            this.lines = new BufferedReader(text);
        }

        @Override
        @Nullable
        Numbered next() throws IOException {
            while (true) {
                reach(line() + 1);
                String content = lines.readLine();
                if (content == null) {
                    return null;
                }
                if (!Line.trim(content).isEmpty()) {
                    return new Numbered(line(), JsonRecord.withinLimits(content), content);
                }
            }
        }
    }

    /** Records, arrays of them and feature collections, laid out in any way. */
    private static final class Document extends JsonRecords {
        private final JsonParser parser;

        Document(Text text) throws IOException {
            super(text);
            this.parser = JsonRecord.PARSERS.createParser(text);
        }

        @Override
        @Nullable
        Numbered next() throws IOException {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                reach(parser.currentTokenLocation().getLineNr());
                if (token == JsonToken.FIELD_NAME) {
                    skipMember();
                } else if (token == JsonToken.START_OBJECT || token.isScalarValue()) {
                    JsonRecord record = JsonRecord.read(
                            parser,
                            token == JsonToken.START_OBJECT
                                    && parser.getParsingContext().getParent().inRoot());
                    record = record.isCollection() ? JsonRecord.read(parser, false) : record;
                    if (!record.isEmptyCollection()) {
                        return new Numbered(line(), record, null);
                    }
                }
            }
            return null;
        }

        /**
         * Passes over a member of a collection that follows its records, unless that shows them to be the wrong list.
         */
        private void skipMember() throws IOException {
            boolean features = parser.currentName().equals("features");
            if (parser.nextToken() != JsonToken.START_ARRAY) {
                parser.skipChildren();
                return;
            }
            for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
                if (features && token == JsonToken.START_OBJECT) {
                    throw new JsonParseException(parser, "Its features come after another list of records");
                }
                parser.skipChildren();
            }
        }
    }
}
