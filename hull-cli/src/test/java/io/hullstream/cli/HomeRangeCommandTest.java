package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.testing.Scratch;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code hull hulls --percent}. */
class HomeRangeCommandTest extends Scratch {
    private static final String TWO_KEYS = """
            key,x,y
            a,0,0
            b,7,7
            a,4,0
            a,0,3
            a,90,90
            """;

    @Test
    void givesARowForEachKeyAndPercentage() throws IOException {
        assertThat(Run.of("hulls", "--points", file(TWO_KEYS), "--percent", "95,0.5,95")
                        .lines())
                .containsExactly(
                        "{'key':'a','percent':0.5,'status':'ok','vertices':[[4,0]],"
                                + "'area':0,'perimeter':0,'diameter':0}",
                        "{'key':'a','percent':95,'status':'ok','vertices':[[0,0],[4,0],[0,3]],"
                                + "'area':6,'perimeter':12,'diameter':5}",
                        "{'key':'b','percent':0.5,'status':'ok','vertices':[[7,7]],"
                                + "'area':0,'perimeter':0,'diameter':0}",
                        "{'key':'b','percent':95,'status':'ok','vertices':[[7,7]],"
                                + "'area':0,'perimeter':0,'diameter':0}");
    }

    @Test
    void writesCsvAndGeoJson() throws IOException {
        Path points = file(TWO_KEYS);

        assertThat(Run.of("hulls", "--points", points, "--percent", "95", "--format", "csv")
                        .lines())
                .contains(
                        "key,status,vertices,area,perimeter,diameter,percent", "a,ok,'[[0,0],[4,0],[0,3]]',6,12,5,95");
        assertThat(Run.of("hulls", "--points", points, "--percent", "95", "--format", "geojson")
                        .lines())
                .anySatisfy(line -> assertThat(line).contains("'Polygon'", "'percent':95", "'area':6"));
    }

    /** With the wild fix, the mean would lie to the east, and the fix at 0 would be left out and not the one at 9. */
    @Test
    void leavesOutWildFixesBeforeItTakesTheMeanAndWritesAMap() throws IOException {
        Path points = track("key,time,x,y", "ada", "0,0", "1,0", "900,0", "2,0", "9,0");
        Path map = folder.resolve("map.html");

        assertThat(Run.of("hulls", "--points", points, "--percent", "70", "--max-speed", "10", "--report", map)
                        .lines())
                .singleElement()
                .asString()
                .contains("'vertices':[[0,0],[2,0]]");
        assertThat(map).content().contains("\"ada\"");
    }

    @Test
    void fixesWithNoMeanDirectionAreGlobal() throws IOException {
        assertThat(Run.of("hulls", "--points", file("key,lon,lat\na,90,0\na,-90,0\n"), "--percent", "50")
                        .lines())
                .containsExactly("{'key':'a','percent':50,'status':'global'}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "50,101", "NaN", "most", ","})
    void refusesAWrongPercentage(String percent) throws IOException {
        Run run = Run.of("hulls", "--points", file(TWO_KEYS), "--percent", percent);

        assertThat(run.refusal()).contains("--percent");
    }

    @ParameterizedTest
    @CsvSource({"--window, 1h", "--member, key", "--expire-after, 1h"})
    void refusesOptionsThatForgetFixes(String option, String value) throws IOException {
        assertThat(Run.of("hulls", "--points", file(TWO_KEYS), "--percent", "95", option, value)
                        .refusal())
                .contains("--percent takes all", option);
    }

    @Test
    void refusesATopic() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String topic = "kafka://127.0.0.1:" + silent.getLocalPort() + "/fixes";

            assertThat(Run.of("hulls", "--points", topic, "--percent", "95").refusal())
                    .contains("a topic never ends");
        }
    }
}
