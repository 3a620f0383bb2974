package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.testing.Scratch;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code monitor} and {@code geofence}, and the options that come with them. */
class EventCommandsTest extends Scratch {
    @Test
    void monitorReportsExitsAndEntriesWithTheirPlace() throws IOException {
        Path points = track("key,time,x,y", "a", "0,0", "10,0", "10.5,0", "12,0", "13,0", "5,0", "5,0");

        assertThat(Run.of("monitor", "--points", points, "--learn", "2s", "--margin", 1, "--confirm", 2)
                        .lines())
                .containsExactly(
                        "{'key':'a','time':'1970-01-01T00:00:04Z','event':'exit','point':[13,0],'distance':3}",
                        "{'key':'a','time':'1970-01-01T00:00:06Z','event':'enter','point':[5,0],'distance':0}");
    }

    @Test
    void monitorReportsEachLimitOnceEachWay() throws IOException {
        Path points = track("key,time,x,y", "a", "0,0", "9,0", "9,0", "9,0");

        assertThat(Run.of(
                                "monitor",
                                "--points",
                                points,
                                "--window",
                                "2s",
                                "--max-diameter",
                                5,
                                "--min-diameter",
                                1,
                                "--format",
                                "csv")
                        .lines())
                .containsExactly(
                        "a,1970-01-01T00:00:01Z,alarm,'[9,0]',,max-diameter,9",
                        "a,1970-01-01T00:00:02Z,alarm,'[9,0]',,min-diameter,0",
                        "a,1970-01-01T00:00:02Z,clear,'[9,0]',,max-diameter,0",
                        "key,time,event,point,distance,limit,value");
    }

    @Test
    void geofenceReportsSubjectsAndLeavesOutTheirWildFixes() throws IOException {
        Path posts = file("key,time,x,y\npen,1970-01-01,0,0\npen,1970-01-01,10,500\npen,1970-01-01,10,-500\n");
        Path positions = track("key,subject,time,x,y", "pen,fox", "-1,0", "11,0", "5,0", "9999,0", "5,0", "12,0");

        assertThat(Run.of(
                                "geofence",
                                "--points",
                                posts,
                                "--positions",
                                positions,
                                "--dwell",
                                "2s",
                                "--subject-speed",
                                20)
                        .lines())
                .map(line -> line.replace("{'key':'pen','subject':'fox','time':'1970-01-01T00:00:", ""))
                .containsExactly(
                        "01Z','event':'cross','point':[11,0],'distance':1}",
                        "02Z','event':'enter','point':[5,0],'distance':0}",
                        "04Z','event':'dwell','point':[5,0],'distance':0}",
                        "05Z','event':'exit','point':[12,0],'distance':2}");
    }

    @Test
    void theEndOfTheDataIsNoSilence() throws IOException {
        Path post = track("key,time,x,y", "pen", "0,0");
        Path positions = file("key,subject,time,x,y\npen,gone,1970-01-01,0,0\npen,here,1970-01-05,0,0\n");

        assertThat(Run.of("geofence", "--points", post, "--positions", positions, "--idle", "1d")
                        .lines())
                .filteredOn(line -> line.contains("expire"))
                .singleElement()
                .asString()
                .contains("'gone','time':'1970-01-02T");
    }

    @Test
    void wildFixesNeverReachTheHullAndAreWrittenWithTheirLines() throws IOException {
        Path points = track("key,time,lon,lat", "a", "0,0", "5,50", "5,50.0001", "6,50", "5,50.0002", "5,80");
        Path rejects = folder.resolve("rejects");
        Run run =
                Run.of("hulls", "--points", points, "--max-speed", 30, "--bounds=-10,-10,10,60", "--rejects", rejects);

        assertThat(run.lines()).singleElement().asString().contains("'vertices':[[5,50],[5,50.0002]]");
        assertThat(run.err()).contains("no position: 1", "Left out 2 wild points");
        assertThat(Files.readAllLines(rejects).stream().sorted())
                .satisfiesExactly(
                        line -> assertThat(line).contains("\"line\":2,", "no position"),
                        line -> assertThat(line).contains("\"line\":5,", "implies a speed of 7", "\"6\",\"50\"]"),
                        line -> assertThat(line).contains("\"line\":7,", "Out of bounds"));
    }

    @Test
    void geoJsonIsOneCollectionAndInputMayBeGzipped() throws IOException {
        Path points = folder.resolve("points.csv.gz");
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(points))) {
            Files.copy(track("key,time,x,y", "a", "0,3", "4,0", "0,0"), packed);
        }

        assertThat(Run.of("hulls", "--points", points, "--format", "geojson")
                        .out()
                        .replace('"', '\''))
                .isEqualTo("""
                {'type':'FeatureCollection','features':[
                {'type':'Feature','geometry':{'type':'Polygon','coordinates':[[[0.0,0.0],[4.0,0.0],[0.0,3.0],\
                [0.0,0.0]]]},'properties':{'key':'a','status':'ok','area':6,'perimeter':12,'diameter':5}}
                ]}
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            monitor                              | Give either --learn
            monitor --learn 1d --max-area 1      | Give either --learn
            monitor --learn 1d --window 1h       | Leave out --window
            monitor --learn 1d --confirm 0       | at least one fix
            monitor --max-area 1 --margin 2      | go with --learn
            monitor --max-area NaN               | finite number above 0
            monitor --min-diameter 1             | needs a --window
            hulls --max-speed 0                  | Check --max-speed
            hulls --bounds 1,2,3                 | four numbers
            query --queries q --format geojson   | GeoJSON is for
            """)
    void optionsThatMakeNoSenseAreRefused(String arguments, String message) throws IOException {
        Stream<Object> points = Stream.of("--points", track("key,time,x,y", "a", "0,0"));

        assertThat(Run.of(Stream.concat(Stream.of(arguments.split(" ")), points).toArray())
                        .refusal())
                .contains(message);
    }
}
