package io.hullstream.tracks;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.BadRow;
import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of fixes: keys' points, or subjects' positions. */
final class FixLayout implements Layout {
    private static final List<String> X = List.of("x");
    private static final List<String> Y = List.of("y");

    /** The key of a position that names no fence. No real key is empty. */
    private static final String NO_KEY = "";

    private final boolean ofPoints;
    private final Columns columns;
    private final int width;
    private final int key;
    private final String onlyKey;
    private final int name;
    private final TimeCells time;
    private final int x;
    private final int y;
    private final Axis first;
    private final Axis second;
    private final Space space;

    private FixLayout(
            boolean ofPoints, Columns columns, int key, @Nullable String onlyKey, int name, Role.Points choices) {
        String remedy = ofPoints ? "Name it with --%s" : "Call it '%s'";
        boolean planar = prefersPlane(columns, choices);
        this.ofPoints = ofPoints;
        this.columns = columns;
        this.width = columns.width();
        this.key = onlyKey == null ? columns.require(key, "key column", remedy.formatted("key")) : key;
        this.onlyKey = Objects.requireNonNullElse(onlyKey, "");
        this.name = name;
        this.x = columns.require(
                columns.choose("--x", choices.x(), ranks(Names.LONGITUDE, "x", planar)),
                "x or longitude column",
                remedy.formatted("x"));
        this.y = columns.require(
                columns.choose("--y", choices.y(), ranks(Names.LATITUDE, "y", planar)),
                "y or latitude column",
                remedy.formatted("y"));
        this.time = TimeCells.of(columns, columns.choose("--time", choices.time(), Names.TIME));
        this.space = choices.space() != null ? choices.space() : spaceOf(columns, x, y);
        this.first = Axis.of(columns, x, "EW", "lon|long|longitude");
        this.second = Axis.of(columns, y, "NS", "lat|latitude");
        if (choices.needsTime()) {
            columns.require(time.time(), "time column", remedy.formatted("time"));
        }
    }

    static FixLayout of(Role.Points points, Columns columns, @Nullable String title) {
        int member = columns.choose("--member", points.member(), List.of());
        columns.setAside(member);
        return new FixLayout(
                true, columns, columns.choose("--key", points.key(), points.keyNames()), title, member, points);
    }

    static FixLayout of(Role.Positions positions, Columns columns) {
        Role.Against points = positions.points();
        boolean unnamed = positions.naming() == Role.Naming.NONE;
        List<String> subjects = unnamed
                ? Stream.concat(Names.SUBJECT.stream(), Stream.of("key")).toList()
                : Names.SUBJECT;
        String keyIfNone = unnamed || (points.onlyKey() == null && positions.naming() == Role.Naming.OPTIONAL)
                ? NO_KEY
                : points.onlyKey();
        int subject = columns.require(
                columns.choose("--subject", positions.subject(), subjects), "subject column", "Name it with --subject");
        FixLayout layout = new FixLayout(
                false,
                columns,
                unnamed ? Columns.ABSENT : columns.find(Names.FENCE, "Rename one"),
                keyIfNone,
                subject,
                new Role.Points(null, null, null, null, null, points.space(), true));
        if (points.space() == Space.PLANE
                && !points.spaceWasChosen()
                && spaceOf(columns, layout.x, layout.y) == Space.EARTH) {
            throw columns.refusal("the positions are in degrees and the points on the plane", "Choose with --space");
        }
        return layout;
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public TimeCells time() {
        return time;
    }

    @Override
    public String describe() {
        return (key == Columns.ABSENT
                        ? namesNoFence() ? "held against all keys" : "no key column, so all are " + Words.quote(onlyKey)
                        : "key " + columns.name(key))
                + (name == Columns.ABSENT ? "" : ", " + nameRole() + " " + columns.name(name))
                + (time.exist() ? ", time " + columns.name(time.time()) : ", no time")
                + ", x " + columns.name(x) + ", y " + columns.name(y)
                + (space == Space.EARTH ? ", on the Earth" : ", on the plane");
    }

    @Override
    public Entry read(Line line, String ordinal, Values values) {
        line.requireSound();
        // The last cell of a row that was cut off may have lost digits.
        if (line.cells().size() < width) {
            throw BadRow.wrongWidth(line.cells().size(), width);
        }
        Point position = values.positions().read(first.text(line, space), second.text(line, space), space);
        return new Entry.Fix(
                namesNoFence() ? NO_KEY : Values.name(key == Columns.ABSENT ? onlyKey : line.text(key), "key"),
                name == Columns.ABSENT ? "" : Values.name(line.text(name), nameRole()),
                time.exist() ? values.times().read(time.text(line)) : Long.parseLong(ordinal),
                position);
    }

    private boolean namesNoFence() {
        return !ofPoints && key == Columns.ABSENT && onlyKey.equals(NO_KEY);
    }

    private String nameRole() {
        return ofPoints ? "member" : "subject";
    }

    private static boolean prefersPlane(Columns columns, Role.Points choices) {
        if (choices.space() == null
                && choices.x() == null
                && columns.choose("--x", null, Names.LONGITUDE) != Columns.ABSENT
                && columns.choose("--x", null, X) != Columns.ABSENT
                && columns.choose("--y", null, Y) != Columns.ABSENT) {
            throw columns.refusal("there is both an x and a longitude", "Choose with --space earth or --space plane");
        }
        return choices.space() == Space.PLANE;
    }

    private static List<String> ranks(List<String> geographic, String plain, boolean plainFirst) {
        List<String> ranks = new ArrayList<>(geographic);
        ranks.add(plainFirst ? 0 : ranks.size(), plain);
        return ranks;
    }

    private static Space spaceOf(Columns columns, int x, int y) {
        if (columns.mentions(x, Names.LONGITUDE) && columns.mentions(y, Names.LATITUDE)) {
            return Space.EARTH;
        }
        if (IntStream.of(x, y)
                .anyMatch(column ->
                        columns.mentions(column, Names.LONGITUDE) || columns.mentions(column, Names.LATITUDE))) {
            throw columns.refusal(
                    Words.quote(columns.name(x)) + " and " + Words.quote(columns.name(y))
                            + " are not a longitude and a latitude, in that order",
                    "Correct --x and --y, or choose with --space");
        }
        return Space.PLANE;
    }
}
