package io.hullstream.tracks.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The records of a JSON file, in turn. */
abstract class JsonRecords {
    /**
     * A record with the line that it starts on.
     *
     * @param list the path of the list that it is in; empty if it is at the root, or in an array there
     * @param text as it is written, if that is at hand
     */
    record Numbered(
            long line,
            String list,
            JsonRecord record,
            @Nullable String text) {}

    private final Text text;
    private long line;

    private JsonRecords(Text text) {
        this.text = text;
    }

    /** It is JSON Lines if one of the first lines is a whole record, and no array or collection has opened. */
    static boolean areLines(String head) {
        return !head.startsWith("[")
                && !head.contains("\"FeatureCollection\"")
                && !head.lines().findFirst().orElse("").strip().endsWith("[")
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
    static final class Lines extends JsonRecords {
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
                    return new Numbered(line(), "", JsonRecord.withinLimits(content), content);
                }
            }
        }
    }

    /** The items of arrays, laid out in any way. An item that is an array of values is a record too. */
    static final class Document extends JsonRecords {
        private static final int LONGEST_ROOT_FIELD = 200;

        private final JsonParser parser;
        private final boolean entersRoots;
        private final List<String> columns;
        private final Map<String, String> rootFields = new HashMap<>();
        private int rootObjects;

        /**
         * An object at the root is itself a record, unless it is entered to find the lists in it. The columns are the
         * names of the values in an array.
         */
        Document(Text text, boolean entersRoots, List<String> columns) throws IOException {
            super(text);
            this.parser = JsonRecord.PARSERS.createParser(text);
            this.entersRoots = entersRoots;
            this.columns = columns;
        }

        /** The fields so far that lie in no list, of the objects that were entered. */
        Map<String, String> rootFields() {
            return rootFields;
        }

        int rootObjects() {
            return rootObjects;
        }

        @Override
        @Nullable
        Numbered next() throws IOException {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                reach(parser.currentTokenLocation().getLineNr());
                Numbered record =
                        token == JsonToken.START_OBJECT ? atObject() : token.isScalarValue() ? atValue() : null;
                if (record != null) {
                    return record;
                }
            }
            return null;
        }

        private @Nullable Numbered atObject() throws IOException {
            JsonStreamContext outer = parser.getParsingContext().getParent();
            rootObjects += outer.inRoot() ? 1 : 0;
            return outer.inArray() || !entersRoots
                    ? new Numbered(line(), pathOf(outer), JsonRecord.read(parser), null)
                    : null;
        }

        private @Nullable Numbered atValue() throws IOException {
            JsonStreamContext outer = parser.getParsingContext();
            String path = pathOf(outer);
            if (outer.inObject()) {
                if (rootFields.size() < JsonRecord.MOST_FIELDS) {
                    String text = JsonRecord.textOf(parser);
                    rootFields.put(path, text.substring(0, Math.min(text.length(), LONGEST_ROOT_FIELD)));
                }
                return null;
            }
            if (outer.inArray() && outer.getParent().inArray() && outer.getCurrentIndex() == 0) {
                return new Numbered(line(), path, readValues(), null);
            }
            return path.isEmpty() ? new Numbered(line(), path, JsonRecord.read(parser), null) : null;
        }

        /** Values that the user has not named are called by their numbers. */
        private JsonRecord readValues() throws IOException {
            Map<String, String> fields = new LinkedHashMap<>();
            for (int i = 0; parser.currentToken() != JsonToken.END_ARRAY; i++) {
                String name =
                        i < columns.size() && !columns.get(i).isEmpty() ? columns.get(i) : Integer.toString(i + 1);
                fields.put(name, parser.currentToken().isScalarValue() ? JsonRecord.textOf(parser) : "");
                parser.skipChildren().nextToken();
            }
            return JsonRecord.of(fields);
        }

        private static String pathOf(JsonStreamContext context) {
            if (context.inRoot()) {
                return "";
            }
            String outer = pathOf(context.getParent());
            return context.inArray() ? outer : (outer.isEmpty() ? "" : outer + ".") + context.getCurrentName();
        }
    }
}
