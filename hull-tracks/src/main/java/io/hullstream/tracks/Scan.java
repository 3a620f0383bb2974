package io.hullstream.tracks;

import io.hullstream.geometry.Space;
import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.BadRow;
import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.table.Table;
import io.hullstream.tracks.value.Numbers;
import io.hullstream.tracks.value.Positions;
import io.hullstream.tracks.value.Times;
import io.hullstream.tracks.value.Values;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass over an input's files, which accounts for every row. */
final class Scan {
    private final TrackReader reader;
    private final Role role;
    private final BiConsumer<Entry, Origin> out;
    private final Map<String, Long> badByKind = new TreeMap<>();
    private final Set<String> said = new HashSet<>();
    private @Nullable Space space;
    private int files;
    private String firstFile = "";
    private String firstProblem = "";
    private boolean anyUsable;
    private long rows;
    private long bad;

    Scan(TrackReader reader, Role role, BiConsumer<Entry, Origin> out) {
        this.reader = reader;
        this.role = role;
        this.out = out;
    }

    void read(Sheet sheet, DateOrder order) throws IOException {
        String name = sheet.file().name();
        files++;
        try (Table table = sheet.open();
                Closeable progress = reader.listener().progress("Reading " + name, table::share)) {
            if (table.header().isEmpty() && table.next() == null) {
                return;
            }
            Columns columns = sheet.columns(table);
            Layout layout = sheet.layout(columns);
            if (space != null && space != layout.space()) {
                throw columns.refusal("it is in another space than the files before it", "Choose with --space");
            }
            space = layout.space();
            if (!layout.time().exist()) {
                reader.listener().untimed();
            }
            sayOnce(
                    Character.toUpperCase(role.noun().charAt(0))
                            + Words.plural(role.noun()).substring(1) + " from " + name,
                    layout.describe() + ".");
            Values values = new Values(
                    new Times(
                            layout.time().exist()
                                    ? reader.notation()
                                            .under(columns.name(layout.time().time()))
                                    : reader.notation(),
                            order),
                    new Positions(
                            new Numbers(reader.notation().decimal()),
                            columns.named("mmsi").findAny().isPresent()));
            List<String> header = table.header();
            for (Line line = table.next(); line != null; line = table.next()) {
                take(name, header, line, layout, values);
            }
            requireNoDoubt(name, values, table.hasSemicolons());
            Stream.concat(table.remarks().stream(), sheet.remarks().stream()).forEach(remark -> sayOnce(name, remark));
            Stream.of(
                            order.remark(),
                            values.times().remark(),
                            values.positions().diagnosis())
                    .flatMap(Optional::stream)
                    .forEach(remark -> sayOnce(name, remark));
        }
    }

    /** Says what was read, and gives its space. Refuses an input that has rows but no usable one. */
    Space finish() {
        if (rows > 0 && !anyUsable) {
            throw new Refusal((files == 1 ? firstFile + " has no" : "No file has a") + " good row. The first is at "
                    + firstPlace() + ". "
                    + (badByKind.containsKey("unreadable time")
                            ? "Describe its times with --time-format"
                            : "Correct the file")
                    + ", or check which columns were chosen.");
        }
        String kinds = badByKind.entrySet().stream()
                .map(kind -> String.format(Locale.ROOT, "%s: %,d", kind.getKey(), kind.getValue()))
                .collect(Collectors.joining(", "));
        reader.listener()
                .say("Read " + Words.count(rows - bad, role.noun())
                        + (files == 1 ? "" : " from " + Words.count(files, "file"))
                        + (bad == 0
                                ? "."
                                : " and " + Words.count(bad, "bad row") + " (" + kinds + "). The first is at "
                                        + firstPlace() + "."));
        return Objects.requireNonNullElse(
                space, role instanceof Role.Points points && points.space() != null ? points.space() : Space.EARTH);
    }

    private void take(String file, List<String> header, Line line, Layout layout, Values values) {
        String ordinal = Long.toString(++rows);
        Origin origin = new Origin(file, line.number(), line.original(), new Cells(header, line));
        Entry entry;
        try {
            entry = layout.read(line, ordinal, values);
        } catch (BadRow problem) {
            reject(origin, problem);
            layout.standIn(line, ordinal, values, problem.reason()).ifPresent(invalid -> {
                anyUsable |= !invalid.key().isEmpty() && invalid.time() != Entry.NO_TIME;
                out.accept(invalid, origin);
            });
            return;
        }
        anyUsable = true;
        out.accept(entry, origin);
    }

    private void reject(Origin origin, BadRow problem) {
        String file = origin.file();
        String problemAt = "line " + origin.line() + ": " + problem.reason();
        if (problem.kind().equals(Values.TOO_LONG)) {
            throw new Refusal(file + ", " + problemAt + ". Shorten it, or check which columns were chosen.");
        }
        reader.listener().reject(origin, problem.reason());
        if (bad++ == 0) {
            firstFile = file;
            firstProblem = problemAt;
        }
        badByKind.merge(problem.kind(), 1L, Long::sum);
        if (reader.strict()) {
            throw new Refusal(file + ", " + problemAt + ". Correct it, or leave out --strict to skip it.");
        }
    }

    private static void requireNoDoubt(String file, Values values, boolean expectsCommas) {
        Optional<String> doubt = values.times()
                .doubt()
                .or(() -> values.positions()
                        .numbers()
                        .doubt(expectsCommas)
                        .map(number -> Words.quote(number)
                                + " may have a decimal mark or a mark for thousands. "
                                + "Choose with --decimal point or comma."))
                .or(() -> values.positions()
                        .diagnosis()
                        .filter(diagnosis -> values.positions().areMostlyWrong()));
        if (doubt.isPresent()) {
            throw new Refusal(file + ": " + doubt.get());
        }
    }

    /** Many files that are alike take one line. */
    private void sayOnce(String subject, String remark) {
        if (said.add(remark)) {
            reader.listener().say(subject + ": " + remark);
        }
    }

    private String firstPlace() {
        return (files == 1 ? "" : firstFile + ", ") + firstProblem;
    }
}
