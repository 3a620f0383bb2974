package io.hullstream.cli.input;

import io.hullstream.cli.console.Console;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;

/** Reads ISO 8601 times, to the millisecond as Flink counts them. */
public final class Times {
    private static final int DATE_LENGTH = 10;
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .appendPattern("['T'HH:mm[:ss")
            .optionalStart()
            .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
            .optionalEnd()
            .appendPattern("][ ][XXX][XX][X]['UTC']]")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private final ZoneId zone;

    /** The zone is for times that name none. */
    public Times(ZoneId zone) {
        this.zone = zone;
    }

    long parse(String text) {
        if (text.isEmpty()) {
            throw new BadRow("no time");
        }
        boolean spaced = text.length() > DATE_LENGTH && text.charAt(DATE_LENGTH) == ' ';
        try {
            TemporalAccessor parsed =
                    ISO.parse(spaced ? text.substring(0, DATE_LENGTH) + 'T' + text.substring(DATE_LENGTH + 1) : text);
            LocalTime time = Objects.requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT);
            ZoneId named = text.toUpperCase(Locale.ROOT).endsWith("UTC") ? ZoneOffset.UTC : zone;
            ZoneId where = Objects.requireNonNullElse(parsed.query(TemporalQueries.offset()), named);
            return LocalDate.from(parsed).atTime(time).atZone(where).toInstant().toEpochMilli();
        } catch (DateTimeException | ArithmeticException unreadable) {
            throw new BadRow("unreadable time", Console.quote(text) + " is not like 2026-01-31T12:00:00Z");
        }
    }
}
