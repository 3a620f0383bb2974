package io.hullstream.cli.input;

import static java.util.Objects.requireNonNull;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.RowType;
import io.hullstream.geometry.Direction;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Reads a file of queries. A bad row is counted as in any file, and still goes on to get its answer. */
public final class QueryFile {
    private static final String RENAME = "Rename or remove one";
    private static final Set<RowType> TYPES = EnumSet.range(RowType.CONTAINS, RowType.HULL);

    private final Columns columns;
    private final Space space;
    private final Times times;
    private final Map<String, Integer> found = new LinkedHashMap<>();
    private boolean anyWithKeyAndTime;

    private QueryFile(Columns columns, Space space, boolean spaceWasChosen, Times times) {
        this.columns = columns;
        this.space = space;
        this.times = times;
        found.put("key", columns.require(columns.find(Columns.KEY, RENAME), "key column", "Call it 'key'"));
        found.put("time", columns.require(columns.find(Columns.TIME, RENAME), "time column", "Call it 'time'"));
        findCoordinate("x", Columns.LONGITUDE, spaceWasChosen);
        findCoordinate("y", Columns.LATITUDE, spaceWasChosen);
        findCoordinate("x2", List.of("lon2 longitude2"), spaceWasChosen);
        findCoordinate("y2", List.of("lat2 latitude2"), spaceWasChosen);
        for (String role : List.of("id", "type", "dx", "dy", "bearing", "wkt")) {
            found.put(role, columns.find(List.of(role), RENAME));
        }
        if (column("type") == Columns.ABSENT) {
            columns.require(
                    Math.min(column("x"), column("y")),
                    "position to ask about",
                    "Add x and y or lon and lat, or a type");
        }
    }

    /** Hands over a query for each row, valid or not. */
    public static void read(Path file, Space space, boolean spaceWasChosen, Reading reading, Consumer<Row> rows)
            throws IOException {
        try (Table table = new Table(file)) {
            QueryFile layout = new QueryFile(new Columns(table), space, spaceWasChosen, reading.times());
            reading.console().say("Queries from " + table.name() + ": " + layout.describe() + ".");
            Scan scan = new Scan(table, reading);
            scan.forEach(line -> layout.accept(line, scan, rows));
            scan.finish("query", layout.anyWithKeyAndTime);
        }
    }

    private void findCoordinate(String role, List<String> geographic, boolean spaceWasChosen) {
        int plain = columns.find(List.of(role), RENAME);
        int degrees = columns.find(geographic, RENAME);
        if (space == Space.PLANE && plain == Columns.ABSENT && degrees != Columns.ABSENT && !spaceWasChosen) {
            throw columns.refusal("the queries are in degrees and the points on the plane", "Choose with --space");
        }
        found.put(
                role, plain == Columns.ABSENT || (space == Space.EARTH && degrees != Columns.ABSENT) ? degrees : plain);
    }

    private String describe() {
        return found.entrySet().stream()
                .filter(role -> role.getValue() != Columns.ABSENT)
                .map(role -> role.getKey() + " " + columns.name(role.getValue()))
                .collect(Collectors.joining(", "));
    }

    private void accept(Line line, Scan scan, Consumer<Row> rows) {
        String id = text(line, "id").isEmpty() ? Long.toString(scan.row()) : text(line, "id");
        String label = text(line, "type").isEmpty() ? RowType.CONTAINS.label() : text(line, "type");
        long time = Row.NO_TIME;
        try {
            scan.requireWidth(line, true);
            time = times.parse(text(line, "time"));
            String key = line.required(column("key"), "key");
            anyWithKeyAndTime = true;
            RowType type = typeOf(label);
            rows.accept(Row.query(id, key, time, type, numbers(line, type)));
        } catch (BadRow problem) {
            rows.accept(Row.invalid(id, text(line, "key"), time, label, problem.reason()));
            throw problem;
        }
    }

    private static RowType typeOf(String label) {
        return TYPES.stream()
                .filter(type -> type.label().equalsIgnoreCase(label))
                .findAny()
                .orElseThrow(() -> new BadRow(
                        "unknown type",
                        Console.quote(label) + " is none of "
                                + TYPES.stream().map(RowType::label).collect(Collectors.joining(", "))));
    }

    private double[] numbers(Line line, RowType type) {
        List<Point> points =
                switch (type) {
                    case HULL -> List.of();
                    case EXTREME -> List.of(direction(line));
                    case LINE -> ends(line);
                    case INTERSECTION ->
                        Wkt.convexPolygon(text(line, "wkt"), space).vertices();
                    default -> List.of(line.point(column("x"), column("y"), space));
                };
        return points.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
                .toArray();
    }

    private Point direction(Line line) {
        boolean byParts = !text(line, "dx").isEmpty() || !text(line, "dy").isEmpty();
        if (byParts && !text(line, "bearing").isEmpty()) {
            throw new BadRow("two directions", "give dx and dy, or a bearing");
        }
        Direction direction = byParts
                ? new Direction(line.number(column("dx"), "direction"), line.number(column("dy"), "direction"))
                : Direction.ofBearing(line.number(column("bearing"), "direction"));
        if (!direction.isValid()) {
            throw new BadRow("no direction", "dx and dy are both 0");
        }
        return new Point(direction.dx(), direction.dy());
    }

    private List<Point> ends(Line line) {
        Point from = line.point(column("x"), column("y"), space);
        Point to = line.point(column("x2"), column("y2"), space);
        if (!space.definesLine(from, to)) {
            throw new BadRow("no line", "no single line passes through " + from + " and " + to);
        }
        return List.of(from, to);
    }

    private String text(Line line, String role) {
        return line.text(column(role));
    }

    private int column(String role) {
        return requireNonNull(found.get(role));
    }
}
