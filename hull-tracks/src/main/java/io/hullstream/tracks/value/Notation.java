package io.hullstream.tracks.value;

import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the user says that values are written.
 *
 * @param zone of times that name none
 * @param timeFormat one of {@link Times#FORMATS} or a pattern, if times should not speak for themselves
 * @param decimal the decimal mark, if numbers should not speak for themselves
 * @param columns the names of the columns in files that have no header
 */
public record Notation(
        ZoneId zone, @Nullable String timeFormat, @Nullable Mark decimal, List<String> columns)
        implements Serializable {
    /** Refuses a pattern that is none. */
    public Notation {
        Times.pattern(timeFormat);
        columns = List.copyOf(columns);
    }

    /** With what a column's name adds, as {@code Time (UTC+2)}, {@code time_gmt} and {@code time_ms} do. */
    public Notation under(String column) {
        Matcher offset = Pattern.compile("(?:UTC|GMT) ?([+-](?:0?\\d|1[0-4]))(?::?([0-5]\\d))?(?!\\d)")
                .matcher(column);
        ZoneId named = offset.find()
                ? ZoneOffset.ofHoursMinutes(
                        Integer.parseInt(offset.group(1)),
                        offset.group(2) == null
                                ? 0
                                : Integer.parseInt(offset.group(1).charAt(0) + offset.group(2)))
                : column.matches("(?is)(.*(\\P{L}|time|stamp))?(UTC|GMT)(\\P{L}.*|time|date.*)?")
                        ? ZoneOffset.UTC
                        : zone;
        boolean millis =
                timeFormat == null && column.replaceAll("[^\\p{L}\\p{N}]", "").matches("(?i)time(stamp)?ms");
        return new Notation(named, millis ? TimeCount.MILLISECONDS.format() : timeFormat, decimal, columns);
    }

    /** A decimal mark. */
    public enum Mark {
        POINT,
        COMMA;

        char symbol() {
            return this == POINT ? '.' : ',';
        }
    }
}
