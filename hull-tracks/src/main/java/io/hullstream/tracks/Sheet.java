package io.hullstream.tracks;

import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.table.Table;
import io.hullstream.tracks.table.TrackFile;
import io.hullstream.tracks.value.Dates;
import java.io.IOException;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One file with its columns found. It reads the file again for what only the whole can tell. */
final class Sheet {

    private final TrackFile file;
    private final Role role;
    private final Set<String> remarks = new LinkedHashSet<>();
    private @Nullable Map<Dates.Order, String> orders;

    Sheet(TrackFile file, Role role) {
        this.file = file;
        this.role = role;
    }

    TrackFile file() {
        return file;
    }

    Table open() throws IOException {
        List<String> chosen = role.chosenNames().stream().map(Names::normal).toList();
        return file.open(name -> Names.isUsual(name) || chosen.contains(Names.normal(name)));
    }

    /** A column that could be the key by its name is set aside if its values say otherwise. */
    Columns columns(Table table) throws IOException {
        Columns columns = new Columns(file.name(), table.header());
        while (role instanceof Role.Points points && points.key() == null && points.member() == null) {
            int key = columns.choose("--key", null, points.keyNames());
            if (key == Columns.ABSENT || !isNoKey(columns, key)) {
                break;
            }
            columns.setAside(key);
            remarks.add(Words.quote(columns.name(key)) + " does not look like a key. If it is one, give it to --key.");
        }
        return columns;
    }

    Set<String> remarks() {
        return remarks;
    }

    Layout layout(Columns columns) {
        return Layout.of(role, columns, file.title());
    }

    /** For each thing that a date in the file shows about the order of day and month, the first that does. */
    Map<Dates.Order, String> dateOrders() {
        if (orders == null) {
            orders = new EnumMap<>(Dates.Order.class);
            try (Table table = open()) {
                Columns columns = columns(table);
                // The Danish Maritime Authority's AIS has a file for each day.
                if (columns.named("typeofmobile").findAny().isPresent()) {
                    orders.put(Dates.Order.DAY_FIRST, "its layout");
                }
                TimeCells time = layout(columns).time();
                for (Line line = table.next(); line != null; line = table.next()) {
                    String text = time.text(line);
                    long number = line.number();
                    orders.computeIfAbsent(Dates.order(text), order -> Words.quote(text) + " on line " + number);
                }
            } catch (IOException failure) {
                throw file.unreadable(failure);
            }
        }
        return orders;
    }

    private boolean isNoKey(Columns columns, int column) throws IOException {
        boolean heading = columns.likelyHeadings().anyMatch(track -> track == column);
        if (!heading && !Names.DOUBTFUL_KEY.contains(Names.normal(columns.name(column)))) {
            return false;
        }
        try (Table table = open()) {
            return heading ? KeyCandidates.holdsHeadings(table, column) : KeyCandidates.differsByRow(table, column);
        }
    }
}
