package io.hullstream.tracks.value;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a date with a time of day and a zone, in the ways that programs write them. */
public final class Dates {
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.](\\d\\d?)[-/.](\\d\\d?)|(\\d\\d)(\\d\\d))(?!\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?(\\d{4})(?!\\d)");
    private static final Pattern NAMED_MONTH =
            Pattern.compile("(?:\\p{Alpha}{3,9},? )??(?:(\\d\\d?)[ -](\\p{Alpha}{3,9})|(\\p{Alpha}{3,9}) "
                    + "(\\d\\d?)),?[ -](\\d{4})(?!\\d)");
    private static final Pattern REST = Pattern.compile("(?i)(?:(?:T|,?\\h+)(?<hour>\\d\\d?)(?::?(?<minute>\\d\\d)"
            + "(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d++))?)?)?"
            + "\\h*(?<half>[AP]M)?)?\\h*(?<zone>[^\\[]*+)(?:\\[(?<region>[\\w/+-]+)])?");
    private static final Pattern OFFSET =
            Pattern.compile("(?i)(?:Z|UTC|GMT)?(?:([+-]\\d[\\d:]*)(?: \\p{Alpha}{3,5})?)?");
    private static final int LONGEST = 100;
    private static final int LEAP_SECOND = 60;
    private static final int MONTHS = 12;
    private static final int HOURS_ON_A_DIAL = 12;
    private static final int HOURS = 24;

    /** What one date shows about the order of its day and its month. */
    public enum Order {
        DAY_FIRST,
        MONTH_FIRST,
        UNKNOWN,
        OF_NO_ACCOUNT
    }

    private Dates() {}

    /**
     * Milliseconds since 1970. A local time that a change of the clocks repeats is the first of the two.
     *
     * @throws DateTimeException if the text is no time
     */
    static long read(String text, ZoneId otherwise, BooleanSupplier dayFirst) {
        // The patterns backtrack over spaces.
        Matcher parts = YEAR_FIRST.matcher(text.length() > LONGEST ? "" : text);
        LocalDate date;
        if (parts.lookingAt()) {
            int month = parts.group(2) != null ? 2 : 4;
            date = LocalDate.of(number(parts.group(1)), number(parts.group(month)), number(parts.group(month + 1)));
        } else if (parts.usePattern(YEAR_LAST).lookingAt()) {
            int day = dayFirst.getAsBoolean() ? 1 : 2;
            date = LocalDate.of(number(parts.group(3)), number(parts.group(3 - day)), number(parts.group(day)));
        } else if (parts.usePattern(NAMED_MONTH).lookingAt()) {
            boolean named = parts.group(3) != null;
            date = LocalDate.of(
                    number(parts.group(5)), month(parts.group(named ? 3 : 2)), number(parts.group(named ? 4 : 1)));
        } else {
            throw new DateTimeException("No date");
        }
        Matcher rest = REST.matcher(text).region(parts.end(), text.length());
        if (!rest.matches()) {
            throw new DateTimeException("No time of day");
        }
        return at(date, rest)
                .atZone(zone(
                        rest.group("zone"), rest.group("region") == null ? otherwise : ZoneId.of(rest.group("region"))))
                .toInstant()
                .toEpochMilli();
    }

    public static Order order(String text) {
        Matcher parts = YEAR_LAST.matcher(text);
        if (!parts.lookingAt()) {
            return Order.OF_NO_ACCOUNT;
        }
        int first = number(parts.group(1));
        int second = number(parts.group(2));
        if (first == second
                || Math.min(first, second) > MONTHS
                || Math.min(first, second) == 0
                || Math.max(first, second) > Month.JANUARY.maxLength()) {
            return Order.OF_NO_ACCOUNT;
        }
        return first > MONTHS ? Order.DAY_FIRST : second > MONTHS ? Order.MONTH_FIRST : Order.UNKNOWN;
    }

    private static LocalDateTime at(LocalDate date, Matcher clock) {
        int hour = number(clock.group("hour"));
        if (clock.group("half") != null) {
            ChronoField.CLOCK_HOUR_OF_AMPM.checkValidValue(hour);
            hour = hour % HOURS_ON_A_DIAL + (clock.group("half").equalsIgnoreCase("PM") ? HOURS_ON_A_DIAL : 0);
        }
        int millis = clock.group("fraction") == null ? 0 : number((clock.group("fraction") + "00").substring(0, 3));
        int second = number(clock.group("second"));
        LocalTime pastTheHour = LocalTime.of(
                        0, number(clock.group("minute")), second == LEAP_SECOND ? second - 1 : second)
                .plus(Duration.ofMillis(millis));
        return hour == HOURS && pastTheHour.equals(LocalTime.MIDNIGHT)
                ? date.plusDays(1).atStartOfDay()
                : date.atTime(pastTheHour.withHour(hour));
    }

    /** An abbreviation such as CST is refused, since it stands for several zones. */
    private static ZoneId zone(String text, ZoneId otherwise) {
        if (text.isEmpty()) {
            return otherwise;
        }
        Matcher offset = OFFSET.matcher(text);
        if (offset.matches()) {
            return offset.group(1) == null ? ZoneOffset.UTC : ZoneOffset.of(offset.group(1));
        }
        if (!text.contains("/")) {
            throw new DateTimeException("No zone");
        }
        return ZoneId.of(text);
    }

    private static Month month(String name) {
        return Stream.of(Month.values())
                .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .findAny()
                .orElseThrow(() -> new DateTimeException("No month"));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
