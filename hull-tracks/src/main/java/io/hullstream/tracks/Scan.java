package io.hullstream.tracks;

import io.hullstream.geometry.Space;
import io.hullstream.tracks.check.WrongClocks;
import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.BadRow;
import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.table.Table;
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
    private final Listener listener;
    private final boolean strict;
    private final ZeroFixes zeroFixes;
    private final WrongClocks clocks = new WrongClocks();
    private final Role role;
    private final BiConsumer<Entry, Origin> out;
    private final Map<String, Long> badByKind = new TreeMap<>();
    private final Set<String> said = new HashSet<>();
    private @Nullable Space space;
    private int files;
    private String firstFile = "";
    private String firstProblem = "";
    private boolean anyUsable;
    private boolean untimed;
    private long rows;
    private long bad;

    Scan(Listener listener, boolean strict, Role role, ZeroFixes zeroFixes, BiConsumer<Entry, Origin> out) {
        this.listener = listener;
        this.strict = strict;
        this.zeroFixes = zeroFixes;
        this.role = role;
        this.out = out;
    }

    void read(Sheet sheet) throws IOException {
        String name = sheet.file().name();
        files++;
        Columns columns = sheet.columns().orElse(null);
        if (columns == null) {
            return;
        }
        Layout layout = Layout.of(role, columns, sheet);
        if (space != null && space != layout.space()) {
            throw columns.refusal("it is in another space than the files before it", "Choose with --space");
        }
        space = layout.space();
        String nouns = Character.toUpperCase(role.noun().charAt(0))
                + Words.plural(role.noun()).substring(1);
        sayOnce(nouns + " from " + name, layout.describe() + ".");
        Values values = sheet.values(columns, layout.time());
        FixChecks checks =
                layout instanceof FixLayout fixes ? new FixChecks(fixes, role, values, zeroFixes, clocks) : null;
        try (Table table = sheet.open();
                Closeable progress = listener.progress("Reading " + name, table::share)) {
            List<String> header = table.header();
            for (Line line = table.next(); line != null; line = table.next()) {
                take(name, header, line, layout, values, checks);
            }
            untimed |= checks != null && checks.gaveOrdinals();
            requireNoDoubt(name, values, table.hasSemicolons());
            Stream.of(
                            table.remarks(),
                            columns.remarks(),
                            remarksOn(values, sheet),
                            checks == null ? List.<String>of() : checks.remarks())
                    .flatMap(List::stream)
                    .forEach(remark -> sayOnce(name, remark));
        }
    }

    /** Says what was read. Refuses an input that has rows but no usable one. */
    Summary finish() {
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
        listener.say("Read " + Words.count(rows - bad, role.noun())
                + (files == 1 ? "" : " from " + Words.count(files, "file"))
                + (bad == 0
                        ? "."
                        : " and " + Words.count(bad, "bad row") + " (" + kinds + "). The first is at " + firstPlace()
                                + "."));
        clocks.finish().forEach(listener::say);
        Space chosen = role instanceof Role.Points points && points.space() != null ? points.space() : Space.EARTH;
        return new Summary(Objects.requireNonNullElse(space, chosen), untimed, clocks);
    }

    private void take(
            String file, List<String> header, Line line, Layout layout, Values values, @Nullable FixChecks checks) {
        String ordinal = Long.toString(++rows);
        Origin origin = new Origin(file, line.number(), line.original(), new Cells(header, line));
        Entry entry;
        try {
            entry = layout.read(line, ordinal, values);
            entry = checks != null && entry instanceof Entry.Fix fix ? checks.check(fix, line, rows) : entry;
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
        listener.reject(origin, problem.reason());
        if (bad++ == 0) {
            firstFile = file;
            firstProblem = problemAt;
        }
        badByKind.merge(problem.kind(), 1L, Long::sum);
        if (strict) {
            throw new Refusal(file + ", " + problemAt + ". Correct it, or leave out --strict to skip it.");
        }
    }

    private boolean needsTime() {
        return !(role instanceof Role.Points points) || points.needsTime();
    }

    private List<String> remarksOn(Values values, Sheet sheet) {
        Times times = values.times();
        return Stream.of(
                        sheet.dateOrder().remark(),
                        times.remark().filter(remark -> times.doubt().isEmpty()),
                        Optional.of("No time in it has a time of day, so all the rows of a day are at one instant. "
                                        + "If another column has the time of day, call the two 'date' and 'time'.")
                                .filter(remark -> times.lackTimeOfDay()),
                        values.positions().diagnosis())
                .flatMap(Optional::stream)
                .toList();
    }

    private void requireNoDoubt(String file, Values values, boolean expectsCommas) {
        Optional<String> doubt = values.times()
                .doubt()
                .filter(unclear -> needsTime())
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
            listener.say(subject + ": " + remark);
        }
    }

    private String firstPlace() {
        return (files == 1 ? "" : firstFile + ", ") + firstProblem;
    }
}
