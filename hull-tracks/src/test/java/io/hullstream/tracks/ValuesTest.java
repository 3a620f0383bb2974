package io.hullstream.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hullstream.testing.Scratch;
import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.value.Notation;
import io.hullstream.tracks.value.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest extends Scratch {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-01-31T12:00:00Z                     | 2026-01-31T12:00:00Z
            2026-01-31 12:00:00.1239999              | 2026-01-31T12:00:00.123Z
            2026-01-31t12:00:00,5+0100               | 2026-01-31T11:00:00.500Z
            2026-01-31 9:05 -03                      | 2026-01-31T12:05:00Z
            2026-01-31 12:00:00 UTC                  | 2026-01-31T12:00:00Z
            2026-07-31 12:00 Europe/Oslo             | 2026-07-31T10:00:00Z
            2026-07-31T12:00+02:00[Europe/Oslo]      | 2026-07-31T10:00:00Z
            2026-01-31T24:00:00                      | 2026-02-01T00:00:00Z
            20260131T120000Z                         | 2026-01-31T12:00:00Z
            20260131120001                           | 2026-01-31T12:00:01Z
            20260131                                 | 2026-01-31T00:00:00Z
            20260131120000123                        | 2026-01-31T12:00:00.123Z
            2026-01-31T12:00[Europe/Paris]           | 2026-01-31T11:00:00Z
            2016-12-31 23:59:60 +0000 UTC            | 2016-12-31T23:59:59Z
            2026/1/3                                 | 2026-01-03T00:00:00Z
            1949-06-11 06:00:00                      | 1949-06-11T06:00:00Z
            31.01.2026 12:00                         | 2026-01-31T12:00:00Z
            1/31/2026 12:30:00 AM                    | 2026-01-31T00:30:00Z
            1/31/2026, 1:30 pm                       | 2026-01-31T13:30:00Z
            02/02/2026                               | 2026-02-02T00:00:00Z
            Sat, 31 Jan 2026 12:00:00 GMT            | 2026-01-31T12:00:00Z
            January 31, 2026 1:00 PM                 | 2026-01-31T13:00:00Z
            1:00 PM, Jan 31 2026                     | 2026-01-31T13:00:00Z
            12:00:00 2026-01-31 +01:00               | 2026-01-31T11:00:00Z
            Sat Jan 31 12:00:00 UTC 2026             | 2026-01-31T12:00:00Z
            1769860800                               | 2026-01-31T12:00:00Z
            1769860800.1239                          | 2026-01-31T12:00:00.123Z
            1769860800123                            | 2026-01-31T12:00:00.123Z
            1769860800123456                         | 2026-01-31T12:00:00.123Z
            1769860800123456789                      | 2026-01-31T12:00:00.123Z
            1.7698608E9                              | 2026-01-31T12:00:00Z
            -0.0005                                  | 1969-12-31T23:59:59.999Z
            -31536000000                             | 1969-01-01T00:00:00Z
            """)
    void aTimeSpeaksForItself(String text, Instant time) throws IOException {
        assertThat(times(null, text)).containsExactly(time);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day-first       | 01/02/2026     | 2026-02-01T00:00:00Z
            month-first     | 01/02/2026     | 2026-01-02T00:00:00Z
            dd/MM/yy HH:mm  | 01/02/03 04:05 | 2003-02-01T04:05:00Z
            dd/MM/yy HH:mm  | 2026-01-31     | 2026-01-31T00:00:00Z
            epoch-ms        | 1500           | 1970-01-01T00:00:01.500Z
            epoch-s         | 46053.5        | 1970-01-01T12:47:33.500Z
            spreadsheet     | 46053.5        | 2026-01-31T12:00:00Z
            """)
    void aFormatSettlesIt(String format, String text, Instant time) throws IOException {
        assertThat(times(format, text)).containsExactly(time);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "01/02/2026|03/02/2026",
                "13/01/2026|01/13/2026",
                "1769860800|1769860800000",
                "46053.5",
                "01/02/03",
                "2026-02-30",
                "2026-01-31 12:00 CST",
                "2026-01-31 13:00 PM",
                "1e99"
            })
    void timesThatNothingDecidesAreRefused(String texts) {
        assertThatThrownBy(() -> times(null, texts.split("\\|")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("--time-format");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dayfirst", "%d/%m/%Y", "dd/MM/YYYY", "dd/MM/yyyy hh:mm", "HH:mm"})
    void aFormatThatWouldMisreadIsRefused(String format) {
        assertThatThrownBy(() -> new Notation(ZoneOffset.UTC, format, null, List.of()))
                .hasMessageContaining("is no --time-format");
    }

    @Test
    void theLastRowOrTheNextFileMayDecideTheOrderOfDayAndMonth() throws IOException {
        assertThat(times(null, "01/02/2026", "01/13/2026").get(0)).isEqualTo("2026-01-02T00:00:00Z");
        assertThat(Read.of(file("key,time,x,y\na,01/02/2026,1,2"), file("key,time,x,y\na,13/02/2026,1,2"))
                        .fixes())
                .first()
                .isEqualTo("a 2026-02-01T00:00:00Z 1.0 2.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', nullValues = "-", textBlock = """
            ; | -     | 1,234     | 5       | 1.234
            , | -     | 1,234     | 0,5     | 1.234
            , | -     | 1.234     | 5       | 1.234
            ; | -     | 1.234,5   | 5       | 1234.5
            , | -     | 1,234,567 | 5       | 1234567
            ; | -     | -1 234,5  | 5       | -1234.5
            , | POINT | 1,234     | 5       | 1234
            ; | COMMA | 1.234     | 0,5     | 1234
            , | -     | 1,234     | 5       | -
            ; | -     | 1,234     | 0.5     | -
            ; | -     | 1.234     | 0,5     | -
            ; | -     | 1.234     | 987     | -
            """)
    void thousandsAreNeverGuessed(String separator, Notation.Mark mark, String x, String y, Double expected)
            throws IOException {
        Path points = file(String.join(separator, "key", "x", "y\na", '"' + x + '"', '"' + y + '"'));
        Notation notation = new Notation(ZoneOffset.UTC, null, mark, List.of());

        if (expected == null) {
            assertThatThrownBy(() -> Read.of(Read.POINTS, notation, null, points))
                    .hasMessageContaining("--decimal");
        } else {
            assertThat(Read.of(Read.POINTS, notation, null, points)
                            .rows()
                            .get(0)
                            .position()
                            .x())
                    .isEqualTo(expected);
        }
    }

    @Test
    void whatStandsForNoPositionIsCounted() throws IOException {
        String rows = ",lon,lat\na,1,2\na,,\na,NaN,2\na,NA,NA\na,181,91\na,181,2\n";

        assertThat(Read.of(file("MMSI" + rows)).said()).contains("Read 1 point and 5 bad rows (no position: 5)");
        assertThat(Read.of(file("key" + rows)).rows())
                .map(fix -> fix.position().x())
                .containsExactly(1.0, -179.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-12W", "12N", "12°60'", "12.5°30'", "W12E", "1 2 3 4"})
    void aLongitudeThatContradictsItselfIsABadRow(String longitude) throws IOException {
        assertThat(Read.of(file("key,lon,lat\na,1,2\na," + longitude + ",2")).rejects())
                .hasSize(1);
    }

    @Test
    void columnsThatHoldSomethingElseAreNamed() throws IOException {
        String header = "key,lon,lat\na,1,2\n";

        assertThatThrownBy(() -> Read.of(file(header + "a,37,-122\n".repeat(2))))
                .hasMessageContaining("look swapped");
        assertThatThrownBy(() -> Read.of(file(header + "a,37N,12E\n".repeat(2))))
                .hasMessageContaining("look swapped");
        assertThatThrownBy(() -> Read.of(file(header + "a,500000,6100000\n".repeat(2))))
                .hasMessageContainingAll("projected metres", "--space plane");
        assertThat(Read.of(file(header + "a,37,-122\n")).said())
                .contains("In 1 row longitude and latitude look swapped");
    }

    @Test
    void decimalsAreRoundedAsTheJdkDoes() {
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
                    .toPlainString();

            assertThat(Numbers.small(text, "x")).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    private List<Instant> times(String format, String... texts) throws IOException {
        Path points = file(Stream.of(texts)
                .map(text -> "a,1,2,\"" + text + "\"\n")
                .collect(Collectors.joining("", "key,x,y,time\n", "")));
        return Read.of(Read.TIMED_POINTS, new Notation(ZoneOffset.UTC, format, null, List.of()), null, points)
                .rows()
                .stream()
                .map(row -> Instant.ofEpochMilli(row.time()))
                .toList();
    }
}
