package io.hullstream.tracks.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fixes of a log of NMEA 0183 sentences. A receiver reports each fix in several sentences, so only the best kind
 * that the log has is read. Of those only RMC has a date, and the others take theirs from the last ZDA.
 */
final class NmeaTable extends TextTable {
    private static final Pattern SENTENCE =
            Pattern.compile("\\$([A-OQ-Z][A-Z](RMC|GGA|GLL|ZDA),[^*]*+)(?:\\*(\\p{XDigit}{2}))?");
    private static final Pattern START = Pattern.compile("(?m)^[^,$\\n]{0,40}+,?\\$[A-Z]{2}(RMC|GGA|GLL),");
    private static final Pattern ANGLE = Pattern.compile("(\\d{0,3})(\\d\\d(?:\\.\\d+)?)");
    private static final Pattern CLOCK = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d(?:\\.\\d+)?)");
    private static final Pattern DATE = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d)");
    private static final int DATE_OF_RMC = 9;

    /** GPS time began in 1980. */
    private static final int FIRST_YEAR = 80;

    private final Kind kind;
    private final boolean dated;
    private final BufferedReader lines;
    private long number;
    private @Nullable LocalDate day;
    private String lastClock = "";

    /** From the best to the worst, with the places of their fields. The longitude comes two after the latitude. */
    private enum Kind {
        RMC(1, 3, 2, "V"),
        GGA(1, 2, 6, "0"),
        GLL(5, 1, 6, "V");

        final int clock;
        final int latitude;
        final int status;
        final String noFix;

        Kind(int clock, int latitude, int status, String noFix) {
            this.clock = clock;
            this.latitude = latitude;
            this.status = status;
            this.noFix = noFix;
        }
    }

    private NmeaTable(TrackFile file, Kind kind, boolean dated) throws IOException {
        super(file);
        this.kind = kind;
        this.dated = dated;
        this.lines = new BufferedReader(text);
    }

    static boolean fits(String head) {
        return head.contains("$") && START.matcher(head).find();
    }

    static Source source(TrackFile file) throws IOException {
        Set<String> types = new HashSet<>();
        try (NmeaTable survey = new NmeaTable(file, Kind.RMC, true)) {
            for (Matcher sentence = survey.read();
                    sentence != null && !types.contains("RMC");
                    sentence = survey.read()) {
                types.add(sentence.group(2));
            }
        }
        Kind best = Stream.of(Kind.values())
                .filter(kind -> types.contains(kind.name()))
                .findFirst()
                .orElse(Kind.RMC);
        return () -> new NmeaTable(file, best, best == Kind.RMC || types.contains("ZDA"));
    }

    @Override
    public List<String> header() {
        return dated ? List.of("lon", "lat", "time") : List.of("lon", "lat");
    }

    @Override
    public @Nullable Line next() throws IOException {
        for (Matcher sentence = read(); sentence != null; sentence = read()) {
            Line fields = new Line(number, List.of(sentence.group(1).split(",", -1)), List.of(), null);
            if (sentence.group(2).equals(kind.name())) {
                List<String> cells =
                        List.of(angle(fields, kind.latitude + 2), angle(fields, kind.latitude), time(fields));
                return new Line(number, cells, List.of(sentence.group()), defectOf(sentence, fields));
            }
            if (sentence.group(2).equals("ZDA") && isIntact(sentence)) {
                day = date(fields.text(4), fields.text(3), fields.text(2));
                lastClock = fields.text(1);
            }
        }
        return null;
    }

    @Override
    Optional<String> remark() {
        return Optional.of(
                "Its " + kind + " sentences were read." + (dated ? "" : " They have no date, and so no time."));
    }

    private @Nullable Matcher read() throws IOException {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            text.reached(++number);
            Matcher sentence = SENTENCE.matcher(line);
            if (sentence.find()) {
                return sentence;
            }
        }
        return null;
    }

    private @Nullable BadRow defectOf(Matcher sentence, Line fields) {
        if (!isIntact(sentence)) {
            return new BadRow("wrong checksum");
        }
        return fields.text(kind.status).equals(kind.noFix)
                ? new BadRow("no position", "the receiver had no fix")
                : null;
    }

    private static boolean isIntact(Matcher sentence) {
        return sentence.group(3) == null
                || sentence.group(1).chars().reduce(0, (sum, c) -> sum ^ c) == Integer.parseInt(sentence.group(3), 16);
    }

    /** An angle that was cut off has lost its hemisphere, and is no position. */
    private static String angle(Line fields, int place) {
        Matcher angle = ANGLE.matcher(fields.text(place));
        return angle.matches() && fields.text(place + 1).matches("[NSEW]")
                ? "0" + angle.group(1) + "°" + angle.group(2) + "'" + fields.text(place + 1)
                : "";
    }

    private String time(Line fields) {
        String clock = fields.text(kind.clock);
        if (kind == Kind.RMC) {
            Matcher date = DATE.matcher(fields.text(DATE_OF_RMC));
            day = date.matches()
                    ? date(
                            (Integer.parseInt(date.group(3)) < FIRST_YEAR ? "20" : "19") + date.group(3),
                            date.group(2),
                            date.group(1))
                    : null;
        } else if (day != null && clock.startsWith("00") && lastClock.startsWith("23")) {
            day = day.plusDays(1);
        }
        lastClock = clock.isEmpty() ? lastClock : clock;
        Matcher parts = CLOCK.matcher(clock);
        return day != null && parts.matches() ? day + parts.replaceFirst("T$1:$2:$3Z") : "";
    }

    private static @Nullable LocalDate date(String year, String month, String day) {
        try {
            return LocalDate.parse(year + "-" + month + "-" + day);
        } catch (DateTimeException none) {
            return null;
        }
    }
}
