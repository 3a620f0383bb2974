package io.hullstream.cli.input;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.RowType;
import io.hullstream.geometry.Space;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file of fixes: keys' points, or subjects' positions. */
public final class PointFile {
    private static final List<String> POINT_KEYS =
            Stream.concat(Columns.KEY.stream(), Stream.of("id")).toList();
    private static final List<String> FENCES = List.of("key", "fence fenceid");
    private static final List<String> SUBJECTS = Stream.concat(
                    Stream.of("subject subjectid"), POINT_KEYS.stream().skip(1))
            .toList();

    private final RowType type;
    private final int key;
    private final int name;
    private final int time;
    private final int x;
    private final int y;
    private final Space space;

    /** What the user has settled. The rest is found from the columns' names. */
    public record Choices(
            @Nullable String key,
            @Nullable String time,
            @Nullable String x,
            @Nullable String y,
            @Nullable String member,
            @Nullable Space space) {}

    private PointFile(RowType type, int key, int name, Columns columns, Choices choices) {
        String remedy = type == RowType.POINT ? "Name it with --%s" : "Call it '%s'";
        boolean planar = prefersPlane(columns, choices);
        this.type = type;
        this.key = columns.require(key, "key column", remedy.formatted("key"));
        this.name = name;
        this.time = columns.choose("--time", choices.time(), Columns.TIME);
        this.x = columns.require(
                columns.choose("--x", choices.x(), ranks(Columns.LONGITUDE, "x", planar)),
                "x or longitude column",
                remedy.formatted("x"));
        this.y = columns.require(
                columns.choose("--y", choices.y(), ranks(Columns.LATITUDE, "y", planar)),
                "y or latitude column",
                remedy.formatted("y"));
        this.space = choices.space() != null ? choices.space() : spaceOf(columns, x, y);
    }

    /**
     * Hands over each good point, and tells which space they are in. With no time column, a row's number is its time.
     */
    public static Space readPoints(Path file, Choices choices, boolean needsTime, Reading reading, Consumer<Row> rows)
            throws IOException {
        try (Table table = new Table(file)) {
            Columns columns = new Columns(table);
            int member = columns.choose("--member", choices.member(), List.of());
            if (choices.key() == null) {
                columns.setAside(member);
            }
            PointFile layout = new PointFile(
                    RowType.POINT, columns.choose("--key", choices.key(), POINT_KEYS), member, columns, choices);
            if (needsTime) {
                columns.require(layout.time, "time column", "Name it with --time");
            }
            return layout.read(table, reading, rows);
        }
    }

    /** Hands over each good position, in the points' space. */
    public static Space readPositions(
            Path file,
            @Nullable String subject,
            Space space,
            boolean spaceWasChosen,
            Reading reading,
            Consumer<Row> rows)
            throws IOException {
        try (Table table = new Table(file)) {
            Columns columns = new Columns(table);
            int name = columns.require(
                    columns.choose("--subject", subject, SUBJECTS), "subject column", "Name it with --subject");
            PointFile layout = new PointFile(
                    RowType.POSITION,
                    columns.find(FENCES, "Rename one"),
                    name,
                    columns,
                    new Choices(null, null, null, null, null, space));
            columns.require(layout.time, "time column", "Call it 'time'");
            if (space == Space.PLANE && !spaceWasChosen && spaceOf(columns, layout.x, layout.y) == Space.EARTH) {
                throw columns.refusal(
                        "the positions are in degrees and the points on the plane", "Choose with --space");
            }
            return layout.read(table, reading, rows);
        }
    }

    private Space read(Table table, Reading reading, Consumer<Row> rows) {
        String role = type == RowType.POINT ? "member" : "subject";
        List<String> header = table.header();
        reading.console()
                .say((type == RowType.POINT ? "Points" : "Positions") + " from " + table.name() + ": key "
                        + header.get(key)
                        + (name == Columns.ABSENT ? "" : ", " + role + " " + header.get(name))
                        + (time == Columns.ABSENT ? ", no time" : ", time " + header.get(time))
                        + ", x " + header.get(x) + ", y " + header.get(y)
                        + (space == Space.EARTH ? ", on the Earth." : ", on the plane."));
        Scan scan = new Scan(table, reading);
        scan.forEach(line -> {
            scan.requireWidth(line, false);
            long millis = time == Columns.ABSENT ? scan.row() : reading.times().parse(line.text(time));
            rows.accept(Row.fix(
                    type,
                    line.required(key, "key"),
                    name == Columns.ABSENT ? "" : line.required(name, role),
                    millis,
                    line.point(x, y, space),
                    reading.notesOn(line)));
        });
        scan.finish(type.label(), scan.anyGood());
        return space;
    }

    private static boolean prefersPlane(Columns columns, Choices choices) {
        if (choices.space() == null
                && choices.x() == null
                && columns.choose("--x", null, Columns.LONGITUDE) != Columns.ABSENT
                && columns.choose("--x", null, List.of("x")) != Columns.ABSENT) {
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
        if (columns.mentions(x, Columns.LONGITUDE) && columns.mentions(y, Columns.LATITUDE)) {
            return Space.EARTH;
        }
        if (IntStream.of(x, y)
                .anyMatch(column ->
                        columns.mentions(column, Columns.LONGITUDE) || columns.mentions(column, Columns.LATITUDE))) {
            throw columns.refusal(
                    Console.quote(columns.name(x)) + " and " + Console.quote(columns.name(y))
                            + " are not a longitude and a latitude, in that order",
                    "Correct --x and --y, or choose with --space");
        }
        return Space.PLANE;
    }
}
