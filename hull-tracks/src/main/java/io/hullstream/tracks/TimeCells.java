package io.hullstream.tracks;

import io.hullstream.tracks.table.Line;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where a line's time is: in one column, or in two that hold a date and a time of day. Either may be absent. */
record TimeCells(int time, int partner, boolean isDate) {
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d{1,2}:\\d\\d.*|\\d{6}(\\.\\d+)?");
    private static final Pattern SMALL_NUMBER = Pattern.compile("\\d{1,5}(\\.\\d+)?");
    private static final List<String> DATE = List.of("date");
    private static final List<String> CLOCK = List.of("time hour");

    static TimeCells of(Columns columns, int time) {
        if (time == Columns.ABSENT) {
            return new TimeCells(time, Columns.ABSENT, false);
        }
        boolean isDate = columns.mentions(time, DATE);
        String twin = Names.bare(columns.name(time)).replace(isDate ? "date" : "time", isDate ? "time" : "date");
        int[] others = columns.where(column -> column != time && columns.mentions(column, isDate ? CLOCK : DATE))
                .toArray();
        int[] twins = IntStream.of(others)
                .filter(column -> Names.bare(columns.name(column)).equals(twin))
                .toArray();
        int[] best = twins.length > 0 ? twins : others;
        return new TimeCells(time, best.length == 1 ? best[0] : Columns.ABSENT, isDate);
    }

    boolean exist() {
        return time != Columns.ABSENT;
    }

    /** A small number beside a date might count hours, minutes or seconds, so the two make a text that is no time. */
    String text(Line line) {
        String date = line.text(isDate ? time : partner);
        String clock = line.text(isDate ? partner : time);
        if (date.isEmpty() || clock.isEmpty() || date.contains(":")) {
            return line.text(time);
        }
        if (TIME_OF_DAY.matcher(clock).matches()) {
            return date + " " + clock;
        }
        return !isDate && SMALL_NUMBER.matcher(clock).matches() ? date + " and " + clock : line.text(time);
    }
}
