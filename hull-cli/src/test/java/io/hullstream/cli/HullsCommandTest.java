package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hullstream.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HullsCommandTest extends Scratch {
    private static final String ONE_POINT = "key,time,x,y\na,2026-01-01,1,2\n";

    @Test
    void findsColumnsByTheirUsualNamesAndKeepsKeysAsText() throws IOException {
        Run run = Run.of("hulls", "--points", file("""
                \uFEFFid,LAT,Longitude,BaseDateTime,MMSI
                1,10,190,2026-01-01T00:00:00,007
                2,-0.0,5,2026-01-01T00:00:00,7
                """));

        assertThat(run.lines())
                .containsExactly(
                        "{'key':'007','status':'ok','vertices':[[-170,10]],'area':0,'perimeter':0,'diameter':0}",
                        "{'key':'7','status':'ok','vertices':[[5,0]],'area':0,'perimeter':0,'diameter':0}");
        assertThat(run.err()).contains("key MMSI, time BaseDateTime, x Longitude, y LAT, on the Earth");
    }

    @Test
    void aHullOfMegabytesIsWrittenWhole() throws IOException {
        int vertices = 140_000;
        Path parabola = file(LongStream.range(0, vertices)
                .mapToObj(i -> i + "," + i * i)
                .collect(Collectors.joining("\n", "x,y\n", "")));

        assertThat(Run.of("hulls", "--points", parabola).lines().get(0).split("\\],\\[").length)
                .isEqualTo(vertices);
    }

    @Test
    void theMapIsNoStream() throws IOException {
        assertThat(Run.of("hulls", "--points", file(ONE_POINT), "--report", "-").refusal())
                .contains("The map is a file");
    }

    @Test
    void membersCountWhereTheyLastWereUntilTheyFallSilent() throws IOException {
        Path points = file("""
        id,animal_id,time,x,y
        herd,ada,2026-01-03,1,0
        herd,ada,2026-01-01,9,9
        herd,bo,2026-01-02,0,0
        herd,,2026-01-02,7,7
        """);

        assertThat(Run.of("hulls", "--points", points, "--member", "animal_id").lines())
                .singleElement()
                .asString()
                .contains("'key':'herd'", "[[0,0],[1,0]]");
        assertThat(Run.of("hulls", "--points", points, "--member", "animal_id", "--window", "1d")
                        .lines())
                .singleElement()
                .asString()
                .contains("[[1,0]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"60", "0s", "-5m", "1w", "0.0001s", "99999999999999999999d"})
    void aWindowThatIsNoDurationIsRefused(String window) throws IOException {
        assertThat(Run.of("hulls", "--points", file(ONE_POINT), "--window=" + window)
                        .refusal())
                .contains("--window", "90s");
    }

    @Test
    void aFixWithAWrongClockIsReportedAndIsWildUnderASpeedLimit() throws IOException {
        Path points = file("key,time,x,y\na,2026-01-01,0,0\na,2046-01-01,9,9\na,2026-01-02,1,0\n");

        assertThat(Run.of("hulls", "--points", points, "--window", "2d").err()).contains("'a' at 2046-01-01T00:00:00Z");
        assertThat(Run.of("hulls", "--points", points, "--window", "2d", "--max-speed", 5)
                        .lines())
                .singleElement()
                .asString()
                .contains("[[0,0],[1,0]]");
    }

    @Test
    void aTrackRoundTheEquatorIsGlobal() throws IOException {
        assertThat(Run.of("hulls", "--points", file("key,lon,lat\na,1,0\na,120,0\na,-120,0\n"))
                        .lines())
                .containsExactly("{'key':'a','status':'global'}");
    }

    @Test
    void csvKeepsAFormulaAsTextAndNumbersAsTheyAre() throws IOException {
        Run run = Run.of("hulls", "--points", file("key,x,y\n=1+1,-1.7e308,0\n=1+1,1.7e308,0\n"), "--format", "csv");

        assertThat(run.out()).isEqualTo("""
                key,status,vertices,area,perimeter,diameter
                '=1+1,ok,"[[-1.7E308,0],[1.7E308,0]]",0,1e999,1e999
                """);
    }

    @Test
    void badRowsAreSkippedCountedAndWritten() throws IOException {
        Path points = file("key,lon,lat\na,1,2\na,,2\n\na,1,92\na,1d,2\na,1\n");
        Path rejects = folder.resolve("rejects");
        Run run = Run.of("hulls", "--points", points, "--rejects", rejects);

        assertThat(run.lines()).singleElement().asString().contains("[[1,2]]");
        assertThat(run.err())
                .contains(
                        "no position: 1, position out of range: 1, unreadable position: 1, wrong number of fields: 1");
        assertThat(Files.readAllLines(rejects))
                .hasSize(4)
                .first()
                .asString()
                .endsWith("\"line\":3,\"reason\":\"no position\",\"row\":[\"a\",\"\",\"2\"]}");
        assertThat(Run.of("hulls", "--points", points, "--strict").refusal()).contains("line 3: no position");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                               | is empty
            key,x,y;a,b,c                    | has no good row
            key,a,b                          | no x or longitude column. The columns are 'key', 'a', 'b'. Name it
            mmsi,vessel_id,x,y               | fit equally
            key,x,y,lon,lat                  | Choose with --space
            key,x,y,note;a,1,2,"oh;a,3,4,no; | line 2: a quote opens here
            """)
    void aFileThatCannotBeReadIsRefused(String lines, String message) throws IOException {
        assertThat(Run.of("hulls", "--points", file(lines.replace(';', '\n'))).refusal())
                .contains(message);
    }

    @Test
    void wrongUsageIsRefused() throws IOException {
        Path points = file(ONE_POINT);

        assertThat(Run.of().refusal()).contains("hull --help");
        assertThat(Run.of("hulls").refusal()).contains("--points");
        assertThat(Run.of("hulls", "--points", folder.resolve("none")).refusal())
                .contains("no such file");
        assertThat(Run.of("hulls", "--points", points, "--max-sped", 3).refusal())
                .contains("no option '--max-sped'. Did you mean --max-speed?");
        assertThat(Run.of("hulls", "--points", points, "--key", "boat").refusal())
                .contains("no column 'boat'");
        assertThat(Run.of("hulls", "--points", points, "--parallelism", 0).refusal())
                .contains("--parallelism");
        assertThat(Run.of("hulls", "--points", points, "-Dparallelism.default=x")
                        .refusal())
                .contains("-D");
        assertThat(Run.of("hulls", "--points", points, "--output", points).refusal())
                .contains("already an input");
    }

    @Test
    void namedColumnsMeanTheEarthOnlyByWholeWords() throws IOException {
        Path points = file("key,along,lateral,gpsLon,gps_lat\na,400,1,5,6\n");

        assertThat(Run.of("hulls", "--points", points, "--x", "along", "--y", "lateral")
                        .err())
                .contains("on the plane");
        assertThat(Run.of("hulls", "--points", points, "--x", "gpsLon", "--y", "gps_lat")
                        .err())
                .contains("on the Earth");
        assertThat(Run.of("hulls", "--points", points, "--x", "gps_lat", "--y", "gpsLon")
                        .refusal())
                .contains("in that order");
    }

    @Test
    void aFailureIsOneLineAndStatusOne() throws IOException {
        Path fullDisk = Path.of("/dev/full");
        assumeTrue(Files.exists(fullDisk));
        Run run = Run.of("hulls", "--points", file(ONE_POINT), "--output", fullDisk);

        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("Cannot write /dev/full").doesNotContain("\tat ", "temporary");
    }

    @Test
    void theSizeOfTheCacheChangesNoResult() throws IOException {
        Path points = file("key,time,x,y\na,1,0,0\nb,1,5,5\na,2,4,0\nb,2,6,5\na,3,0,3\nb,3,900,0\n");

        assertThat(Run.of("hulls", "--points", points, "--max-speed=9", "--cache-size=1b")
                        .lines())
                .hasSize(2)
                .isEqualTo(Run.of("hulls", "--points", points, "--max-speed=9").lines());
    }

    @ParameterizedTest
    @ValueSource(strings = {"64", "lots", "-1m", "1.5g", "99999999999t"})
    void aCacheSizeThatIsNoSizeIsRefused(String size) throws IOException {
        assertThat(Run.of("hulls", "--points", file(ONE_POINT), "--cache-size=" + size)
                        .refusal())
                .contains("--cache-size", "64m");
    }

    @Test
    void outputIsReplacedOnlyByAWholeResult() throws IOException {
        Path output = file("old");
        Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(output);
        Path points = file(ONE_POINT);
        Run run = Run.of("hulls", "--points", points, "--output", output, "-Dstate.backend.type=none");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Check the -D settings").doesNotContain("\tat ");
        assertThat(output).hasContent("old");
        assertThat(folder.toFile().list()).hasSize(2);

        assertThat(Run.of("hulls", "--points", points, "--output", output).lines())
                .isEmpty();
        assertThat(output).content().contains("[[1,2]]");
        assertThat(Files.getPosixFilePermissions(output)).isEqualTo(permissions);
    }
}
