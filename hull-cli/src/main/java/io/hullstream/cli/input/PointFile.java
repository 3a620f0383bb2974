package io.hullstream.cli.input;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.job.Row;
import io.hullstream.geometry.Space;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file of points. */
public final class PointFile {
    private final int key;
    private final int time;
    private final int x;
    private final int y;
    private final int member;
    private final Space space;
    private final String description;

    /** What the user has settled. The rest is found from the columns' names. */
    public record Choices(
            @Nullable String key,
            @Nullable String time,
            @Nullable String x,
            @Nullable String y,
            @Nullable String member,
            @Nullable Space space) {}

    private PointFile(Columns columns, Choices choices, boolean needsTime) {
        member = columns.choose("--member", choices.member(), List.of());
        if (choices.key() == null) {
            columns.setAside(member);
        }
        List<String> keys = Stream.concat(Columns.KEY.stream(), Stream.of("id")).toList();
        key = columns.require(columns.choose("--key", choices.key(), keys), "key column", "Name it with --key");
        time = columns.choose("--time", choices.time(), Columns.TIME);
        if (needsTime) {
            columns.require(time, "time column", "Name it with --time");
        }
        boolean planar = prefersPlane(columns, choices);
        x = columns.require(
                columns.choose("--x", choices.x(), ranks(Columns.LONGITUDE, "x", planar)),
                "x or longitude column",
                "Name it with --x");
        y = columns.require(
                columns.choose("--y", choices.y(), ranks(Columns.LATITUDE, "y", planar)),
                "y or latitude column",
                "Name it with --y");
        space = choices.space() != null ? choices.space() : spaceOf(columns, x, y);
        description = "key " + columns.name(key) + ", "
                + (time == Columns.ABSENT ? "no time" : "time " + columns.name(time))
                + (member == Columns.ABSENT ? "" : ", member " + columns.name(member)) + ", x " + columns.name(x)
                + ", y " + columns.name(y) + (space == Space.EARTH ? ", on the Earth" : ", on the plane");
    }

    /**
     * Hands over each good point, and tells which space they are in. With no time column, a row's number is its time.
     */
    public static Space read(Path file, Choices choices, boolean needsTime, Reading reading, Consumer<Row> rows)
            throws IOException {
        try (Table table = new Table(file)) {
            PointFile layout = new PointFile(new Columns(table), choices, needsTime);
            reading.console().say("Points from " + table.name() + ": " + layout.description + ".");
            Scan scan = new Scan(table, reading);
            scan.forEach(line -> {
                scan.requireWidth(line, false);
                long time = layout.time == Columns.ABSENT
                        ? scan.row()
                        : reading.times().parse(line.text(layout.time));
                rows.accept(Row.point(
                        line.required(layout.key, "key"),
                        layout.member == Columns.ABSENT ? "" : line.required(layout.member, "member"),
                        time,
                        line.point(layout.x, layout.y, layout.space)));
            });
            scan.finish("point", scan.anyGood());
            return layout.space;
        }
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
