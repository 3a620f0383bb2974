package io.hullstream.tracks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hullstream.geometry.Space;
import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.table.BadRow;
import io.hullstream.tracks.table.JsonRecord;
import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.value.Notation;
import io.hullstream.tracks.value.Numbers;
import io.hullstream.tracks.value.Positions;
import io.hullstream.tracks.value.Times;
import io.hullstream.tracks.value.Values;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads records that come one at a time, each a JSON object with names of its own. It never throws. */
public final class RecordDecoder {
    private static final int MOST_LAYOUTS = 100;

    private final Role role;
    private final Notation notation;
    private final Map<List<String>, Optional<Layout>> layouts = new HashMap<>();

    /**
     * An entry, which is invalid if the record is bad, and otherwise the space that it is in and the record's cells.
     */
    public record Decoded(
            Entry entry, @Nullable Space space, @Nullable Cells cells) {}

    public RecordDecoder(Role role, Notation notation) {
        this.role = role;
        this.notation = notation;
    }

    /** The ordinal is the id of a query that has none. */
    public Decoded decode(byte @Nullable [] bytes, String ordinal) {
        String id = ordinal;
        try {
            JsonRecord record = JsonRecord.of(text(bytes));
            Line line = record.toLine();
            line.requireSound();
            List<String> names = record.names();
            String given = line.text(names.indexOf("id"));
            id = given.isEmpty() || given.length() > Values.LONGEST_NAME ? ordinal : given;
            return read(names, line, ordinal);
        } catch (RuntimeException problem) {
            String reason = Objects.requireNonNullElse(problem.getMessage(), problem.toString());
            return new Decoded(
                    new Entry.Invalid(id, "", Entry.NO_TIME, QueryType.CONTAINS.label(), reason), null, null);
        }
    }

    private Decoded read(List<String> names, Line line, String ordinal) {
        Layout layout = layoutOf(names, line);
        Values values = new Values(
                new Times(notation, () -> {
                    throw new BadRow("unreadable time", "say with --time-format whether the day or the month is first");
                }),
                new Positions(
                        new Numbers(Objects.requireNonNullElse(notation.decimal(), Notation.Mark.POINT)),
                        names.stream().anyMatch("mmsi"::equalsIgnoreCase)));
        try {
            return new Decoded(layout.read(line, ordinal, values), layout.space(), new Cells(names, line));
        } catch (BadRow problem) {
            return new Decoded(
                    layout.standIn(line, ordinal, values, problem.reason()).orElseThrow(() -> problem), null, null);
        }
    }

    /** Where the names do not settle the layout, each record's own values must. No record affects a later one. */
    private Layout layoutOf(List<String> names, Line line) {
        if (layouts.size() > MOST_LAYOUTS) {
            layouts.clear();
        }
        return layouts.computeIfAbsent(names, this::layoutByNames).orElseGet(() -> layoutOf(names, List.of(line)));
    }

    private Optional<Layout> layoutByNames(List<String> names) {
        try {
            return Optional.of(layoutOf(names, List.of()));
        } catch (Refusal unsettled) {
            return Optional.empty();
        }
    }

    /** A record that has lost its key must not be filed under its own id. */
    private Layout layoutOf(List<String> names, List<Line> sample) {
        Columns columns = new Columns("unusable fields", names, sample);
        columns.likelyHeadings().forEach(columns::setAside);
        if (!(role instanceof Role.Queries)) {
            Names.DOUBTFUL_KEY.forEach(name -> columns.named(name).forEach(columns::setAside));
        }
        return Layout.of(role, columns, null);
    }

    private static String text(byte @Nullable [] bytes) {
        if (bytes == null) {
            throw new BadRow("no value");
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException binary) {
            throw new BadRow("malformed JSON", "it is not UTF-8");
        }
    }
}
