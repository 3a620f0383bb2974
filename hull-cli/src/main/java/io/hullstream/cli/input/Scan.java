package io.hullstream.cli.input;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.console.Progress;
import io.hullstream.cli.console.Refusal;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One pass over a table, which accounts for every row. */
final class Scan {
    private final Table table;
    private final Reading reading;
    private final Map<String, Long> badByKind = new TreeMap<>();
    private String firstProblem = "";
    private long rows;
    private long bad;

    Scan(Table table, Reading reading) {
        this.table = table;
        this.reading = reading;
    }

    /** Hands over each row, and counts it as bad if that throws a {@link BadRow}. */
    void forEach(Consumer<Line> action) {
        try (Progress progress = new Progress(reading.console(), "Reading " + table.name(), table::share)) {
            for (Line line = table.next(); line != null; line = table.next()) {
                rows++;
                try {
                    action.accept(line);
                } catch (BadRow problem) {
                    reject(line, problem);
                }
            }
        }
    }

    /** The number of the current row, from 1. */
    long row() {
        return rows;
    }

    /** Refuses a row whose cells may have shifted or been cut off. Blank cells at the end do no harm. */
    void requireWidth(Line line, boolean mayBeShort) {
        int width = table.header().size();
        int cells = line.cells().size();
        if (cells < width
                ? !mayBeShort
                : IntStream.range(width, cells).anyMatch(i -> !line.text(i).isEmpty())) {
            throw new BadRow("wrong number of fields", cells + " under a header of " + width);
        }
    }

    /** Says what was read. Refuses a file that has rows but no usable one. */
    void finish(String noun, boolean anyUsable) {
        if (rows > 0 && !anyUsable) {
            throw new Refusal(table.name() + " has no good row. The first is at " + firstProblem
                    + ". Correct the file, or check which columns were chosen.");
        }
        String kinds = badByKind.entrySet().stream()
                .map(kind -> String.format(Locale.ROOT, "%s: %,d", kind.getKey(), kind.getValue()))
                .collect(Collectors.joining(", "));
        reading.console()
                .say("Read " + Console.count(rows - bad, noun)
                        + (bad == 0
                                ? "."
                                : " and " + Console.count(bad, "bad row") + " (" + kinds + "). The first is at "
                                        + firstProblem + "."));
    }

    boolean anyGood() {
        return bad < rows;
    }

    private void reject(Line line, BadRow problem) {
        reading.reject(table.name(), line, problem.reason());
        if (bad++ == 0) {
            firstProblem = "line " + line.number() + ": " + problem.reason();
        }
        badByKind.merge(problem.kind(), 1L, Long::sum);
        if (reading.strict()) {
            throw new Refusal(table.name() + ", " + firstProblem + ". Correct it, or leave out --strict to skip it.");
        }
    }
}
