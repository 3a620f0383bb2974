package io.hullstream.tracks;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.BadRow;
import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.value.Times;
import io.hullstream.tracks.value.Values;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of fixes: keys' points, or subjects' positions.
 *
 * @param onlyKey the key of all fixes, if there is no column for it
 * @param name the column of the member or the subject
 * @param needsTime whether a fix with no time is a bad row. Otherwise it gets {@link Entry#NO_TIME}.
 */
record FixLayout(
        Columns columns,
        int width,
        int key,
        String onlyKey,
        int name,
        String nameRole,
        TimeCells time,
        boolean needsTime,
        PositionCells position)
        implements Layout {
    private static final String NAME_IT = "Name it with --%s";
    private static final String CALL_IT = "Call it '%s'";

    /** The key of a position that names no fence. No real key is empty. */
    private static final String NO_KEY = "";

    static FixLayout of(Role.Points points, Columns columns, @Nullable Sheet sheet) {
        int member = columns.choose("--member", points.member(), List.of());
        columns.setAside(member);
        PositionCells position =
                new PositionChoice(columns, sheet, points.space()).choose(points.x(), points.y(), NAME_IT);
        TimeCells time = timeOf(points, columns);
        // A herd's key may well be the same in all rows, and another id is then its members'.
        int key = points.key() != null || points.member() != null
                ? columns.choose("--key", points.key(), points.keyNames())
                : individual(
                        columns, points.keyNames(), points.ofSubjects() ? "--subject" : "--key", sheet, time, position);
        if (sheet == null) {
            columns.require(key, "key column", NAME_IT.formatted("key"));
        }
        if (points.needsTime()) {
            columns.require(time.main(), "time column", NAME_IT.formatted("time"));
        }
        String title = sheet == null ? "" : sheet.file().title();
        return new FixLayout(
                columns, columns.width(), key, title, member, "member", time, points.needsTime(), position);
    }

    static FixLayout of(Role.Positions positions, Columns columns, @Nullable Sheet sheet) {
        Role.Against points = positions.points();
        boolean unnamed = positions.naming() == Role.Naming.NONE;
        List<String> subjects = unnamed
                ? Stream.concat(Names.SUBJECT.stream(), Stream.of("key")).toList()
                : Names.SUBJECT;
        int key = unnamed ? Columns.ABSENT : columns.find(Names.FENCE, "Rename one");
        columns.setAside(key);
        PositionChoice choice = new PositionChoice(columns, sheet, points.space());
        PositionCells position = choice.choose(null, null, CALL_IT);
        TimeCells time = new TimeChoice(columns, "Rename one").choose(null);
        int subject = positions.subject() != null
                ? Columns.ABSENT
                : individual(columns, subjects, "--subject", sheet, time, position);
        // An id that differs for every row still names a subject.
        subject = subject != Columns.ABSENT ? subject : columns.choose("--subject", positions.subject(), subjects);
        columns.require(subject, "subject column", NAME_IT.formatted("subject"));
        if (points.onlyKey() == null && positions.naming() == Role.Naming.REQUIRED) {
            columns.require(key, "key column", CALL_IT.formatted("key"));
        }
        columns.require(time.main(), "time column", CALL_IT.formatted("time"));
        if (points.space() == Space.PLANE && !points.spaceWasChosen() && choice.areNamedAsDegrees(position)) {
            throw columns.refusal("the positions are in degrees and the points on the plane", "Choose with --space");
        }
        String onlyKey = unnamed ? NO_KEY : Objects.requireNonNullElse(points.onlyKey(), NO_KEY);
        return new FixLayout(columns, columns.width(), key, onlyKey, subject, "subject", time, true, position);
    }

    @Override
    public Space space() {
        return position.space();
    }

    @Override
    public String describe() {
        return (key == Columns.ABSENT
                        ? namesNoFence() ? "held against all keys" : "no key column, so all are " + Words.quote(onlyKey)
                        : "key " + columns.name(key))
                + (name == Columns.ABSENT ? "" : ", " + nameRole + " " + columns.name(name))
                + (time.exist() ? ", time " + time.describe(columns) : ", no time")
                + ", " + position.describe(columns)
                + (space() == Space.EARTH ? ", on the Earth" : ", on the plane");
    }

    @Override
    public Entry.Fix read(Line line, String ordinal, Values values) {
        line.requireSound();
        // The last cell of a row that was cut off may have lost digits.
        if (line.cells().size() < width) {
            throw BadRow.wrongWidth(line.cells().size(), width);
        }
        Point point = position.read(line, values.positions());
        return new Entry.Fix(
                namesNoFence() ? NO_KEY : Values.name(key == Columns.ABSENT ? onlyKey : line.text(key), "key"),
                name == Columns.ABSENT ? "" : Values.name(line.text(name), nameRole),
                timeOf(line, values.times()),
                point);
    }

    /** The columns that have no role, and so might tell individuals apart. A column of decimals is a measurement. */
    IntStream spareColumns() {
        return columns.where(column -> column != key
                && column != name
                && !time.columns().contains(column)
                && !position.columns().contains(column)
                && !columns.name(column).isEmpty()
                && !columns.mostlyHolds(column, text -> text.matches("-?\\d*[.,]\\d*[1-9]\\d*")));
    }

    private boolean namesNoFence() {
        return key == Columns.ABSENT && name != Columns.ABSENT && onlyKey.equals(NO_KEY);
    }

    private long timeOf(Line line, Times times) {
        if (needsTime) {
            return times.read(time.text(line));
        }
        return time.exist() ? time.readIfPossible(line, times) : Entry.NO_TIME;
    }

    private static TimeCells timeOf(Role.Points points, Columns columns) {
        try {
            return new TimeChoice(columns, "Choose with --time").choose(points.time());
        } catch (Refusal unclear) {
            if (points.needsTime() || points.time() != null) {
                throw unclear;
            }
            return TimeCells.NONE;
        }
    }

    /** A record of a topic has no other rows to be judged by, so there the names alone decide. */
    private static int individual(
            Columns columns,
            List<String> ranks,
            String option,
            @Nullable Sheet sheet,
            TimeCells time,
            PositionCells position) {
        if (sheet != null) {
            return new KeyChoice(sheet, columns, time, position, option).among(ranks);
        }
        int usual = columns.choose(option, null, ranks);
        return usual != Columns.ABSENT
                ? usual
                : KeyName.individualIds(columns).stream().findFirst().orElse(Columns.ABSENT);
    }
}
