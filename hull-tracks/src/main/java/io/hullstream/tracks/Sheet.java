package io.hullstream.tracks;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.Hints;
import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.table.Table;
import io.hullstream.tracks.table.TrackFile;
import io.hullstream.tracks.value.Dates;
import io.hullstream.tracks.value.Notation;
import io.hullstream.tracks.value.Numbers;
import io.hullstream.tracks.value.Positions;
import io.hullstream.tracks.value.Times;
import io.hullstream.tracks.value.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One file of an input. It is read again for whatever only the whole can tell. */
final class Sheet {
    private static final int ROWS_SAMPLED = 1000;
    private static final int CHARACTERS_SAMPLED = 1_000_000;

    private final TrackFile file;
    private final Role role;
    private final Notation notation;
    private final DateOrder dateOrder;
    private Table.@Nullable Source source;
    private @Nullable Map<Dates.Order, String> orders;

    /** The list has all the files of the input by the time that any is read. */
    Sheet(TrackFile file, Role role, Notation notation, List<Sheet> input) {
        this.file = file;
        this.role = role;
        this.notation = notation;
        this.dateOrder = new DateOrder(this, input);
    }

    TrackFile file() {
        return file;
    }

    DateOrder dateOrder() {
        return dateOrder;
    }

    Table open() throws IOException {
        if (source == null) {
            List<String> chosen = role.chosenNames().stream().map(Names::normal).toList();
            source = file.source(new Hints(
                    name -> Names.isUsual(name) || chosen.contains(Names.normal(name)),
                    PositionChoice::isAmong,
                    notation.columns()));
        }
        return source.open();
    }

    /** Its header and its first rows, unless it has neither. */
    Optional<Columns> columns() {
        try (Table table = open()) {
            List<Line> sample = new ArrayList<>();
            long characters = 0;
            int rows = 0;
            for (Line line = table.next(); line != null; line = table.next()) {
                if (line.defect() == null) {
                    sample.add(line);
                    characters += line.cells().stream()
                            .mapToLong(cell -> cell.length() + 1)
                            .sum();
                }
                if (++rows == ROWS_SAMPLED || characters > CHARACTERS_SAMPLED) {
                    break;
                }
            }
            return rows == 0 && table.header().isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Columns(file.name(), table.header(), sample));
        } catch (IOException failure) {
            throw file.unreadable(failure);
        }
    }

    /** Fresh readers of its cells. */
    Values values(Columns columns, TimeCells time) {
        Notation named = notation;
        for (int column : time.columns()) {
            named = named.under(columns.name(column));
        }
        return new Values(
                new Times(named, dateOrder),
                new Positions(
                        new Numbers(notation.decimal()),
                        columns.named("mmsi").findAny().isPresent()));
    }

    /** Reads from the start until a line passes a test, and tells whether one did. */
    boolean readUntil(Predicate<Line> test) {
        try (Table table = open()) {
            for (Line line = table.next(); line != null; line = table.next()) {
                if (test.test(line)) {
                    return true;
                }
            }
            return false;
        } catch (IOException failure) {
            throw file.unreadable(failure);
        }
    }

    /** Whether any of its fixes on the Earth passes a test. */
    boolean hasFix(Predicate<Point> test) {
        Columns columns = columns().orElse(null);
        if (columns == null
                || !(Layout.of(role, columns, this) instanceof FixLayout layout)
                || layout.space() != Space.EARTH) {
            return false;
        }
        Positions positions = values(columns, layout.time()).positions();
        return readUntil(line ->
                layout.position().readIfPossible(line, positions).filter(test).isPresent());
    }

    /** For each thing that a date in the file shows about the order of day and month, the first that does. */
    Map<Dates.Order, String> dateOrders() {
        if (orders == null) {
            Map<Dates.Order, String> shown = new EnumMap<>(Dates.Order.class);
            columns().ifPresent(columns -> {
                // The Danish Maritime Authority's AIS has a file for each day.
                if (columns.named("typeofmobile").findAny().isPresent()) {
                    shown.put(Dates.Order.DAY_FIRST, "its layout");
                }
                TimeCells time = new TimeChoice(columns, "Choose with --time")
                        .choose(role instanceof Role.Points points ? points.time() : null);
                readUntil(line -> {
                    String text = time.text(line);
                    shown.computeIfAbsent(Dates.order(text), order -> Words.quote(text) + " on line " + line.number());
                    return false;
                });
            });
            orders = shown;
        }
        return orders;
    }
}
