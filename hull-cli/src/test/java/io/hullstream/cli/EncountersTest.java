package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.testing.Scratch;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** {@code encounters}, and {@code geofence} and {@code locate} with every key's hull, on files. */
class EncountersTest extends Scratch {
    private static final String YARDS = """
            key,time,x,y
            yard,2026-01-01,0,0
            yard,2026-01-01,4,0
            quay,2026-01-01,9000,0
            """;

    @Test
    void aPairPartsWhenAFixLeavesTheWindowButNotAtTheEndOfTheFile() throws IOException {
        Path points = file("""
                key,time,x,y
                9,2026-01-01T10:00:00Z,0,0
                10,2026-01-01T10:00:00Z,5,0
                9,2026-01-01T10:04:00Z,0,0
                10,2026-01-01T10:04:00Z,90,0
                10,2026-01-01T10:12:00Z,3,4
                """);
        Path map = folder.resolve("map.html");

        assertThat(Run.of("encounters", "--points", points, "--window=10m", "--within=5", "--report", map)
                        .lines())
                .containsExactly(
                        "{'key':'10','other':'9','time':'2026-01-01T10:00:00Z','event':'start'}",
                        "{'key':'10','other':'9','time':'2026-01-01T10:10:00Z','event':'end','duration':600}",
                        "{'key':'10','other':'9','time':'2026-01-01T10:12:00Z','event':'start'}");
        assertThat(map).content(StandardCharsets.UTF_8).contains("\"other\":\"9\"");
    }

    @Test
    void aCrowdIsCutDownWithANotice() throws IOException {
        Path points = file("key,time,x,y\na,2026-01-01,5,5\nb,2026-01-01,5,5\nc,2026-01-01,5,5\n");
        Run run = Run.of("encounters", "--points", points, "--within=0", "--max-crowd=1");

        assertThat(run.lines()).singleElement().asString().startsWith("{'key':'a','other':'b'");
        assertThat(run.err()).contains("Raise --max-crowd", "the hull of c");
        assertThat(Run.of("encounters", "--points", points, "--within=-1").refusal())
                .contains("0 or more");
    }

    @Test
    void positionsThatNameNoFenceAreHeldAgainstAllHulls() throws IOException {
        Path positions = file("vehicle,time,x,y\nvan,2026-01-02,1,0\nvan,2026-01-03,9000,0\nyard,2026-01-03,1,0\n");

        assertThat(Run.of("geofence", "--points", file(YARDS), "--positions", positions)
                        .lines())
                .map(line ->
                        line.replace("'subject':'van','time':'2026-01-", "").replace("T00:00:00Z'", ""))
                .containsExactly(
                        "{'key':'quay',03,'event':'enter','point':[9000,0],'distance':0}",
                        "{'key':'yard',02,'event':'enter','point':[1,0],'distance':0}",
                        "{'key':'yard',03,'event':'exit','point':[9000,0],'distance':8996,'stay':86400}");
    }

    @Test
    void locateTakesAKeyColumnForTheSubjectAndSaysWhyNothingWasInside() throws IOException {
        Path inside = file("key,time,x,y\nvan,2026-01-02,1,0\n");
        Path swapped = file("key,time,x,y\nvan,2026-01-02,0,1\n");

        assertThat(Run.of("locate", "--points", file(YARDS), "--positions", inside)
                        .lines())
                .containsExactly("{'subject':'van','time':'2026-01-02T00:00:00Z','point':[1,0],'fences':['yard']}");
        assertThat(Run.of("geofence", "--points", file(YARDS), "--positions", swapped, "--all-keys")
                        .err())
                .contains("swapped coordinates", "'yard'");
    }

    @Test
    void positionsMustAllNameAFenceOrNone() throws IOException {
        Path named = file("fence,vehicle,time,x,y\nyard,van,2026-01-02,1,0\n");
        Path unnamed = file("vehicle,time,x,y\nvan,2026-01-03,1,0\n");

        assertThat(Run.of("geofence", "--points", file(YARDS), "--positions", named, unnamed)
                        .refusal())
                .contains("--all-keys");
    }
}
