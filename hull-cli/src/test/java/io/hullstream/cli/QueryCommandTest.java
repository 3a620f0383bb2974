package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.testing.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QueryCommandTest extends Scratch {
    private static final String TRIANGLE = """
            key,time,x,y
            a,2026-01-01T00:00:03Z,0,3
            a,2026-01-01T00:00:01Z,0,0
            a,2026-01-01T00:00:09Z,99,99
            a,2026-01-01T00:00:02Z,4,0
            """;

    @Test
    void answersEveryTypeAsOfItsTime() throws IOException {
        Path queries = file("""
                key,time,type,x,y,x2,y2,dx,dy,bearing,wkt
                a,2026-01-01T00:00:03Z,,6.5,0
                a,2026-01-01T00:00:03Z,extreme,,,,,1,0
                a,2026-01-01T00:00:03Z,extreme,,,,,,,0
                a,2026-01-01T00:00:03Z,tangents,-1,-1
                a,2026-01-01T00:00:03Z,line,9,1.5,8,1.5
                a,2026-01-01T00:00:03Z,neighbours,4,0
                a,2026-01-01T00:00:03Z,intersection,,,,,,,,"POLYGON ((-1 -1, -1 1, 1 1, 1 -1, -1 -1))"
                a,2026-01-01T00:00:03Z,hull
                """);

        assertThat(Run.of("query", "--points", file(TRIANGLE), "--queries", queries)
                        .lines())
                .map(line -> line.replace("'key':'a','time':'2026-01-01T00:00:03Z',", "")
                        .replace("'status':'ok',", ""))
                .containsExactly(
                        "{'id':'1','type':'contains','location':'outside','distance':2.5}",
                        "{'id':'2','type':'extreme','point':[4,0]}",
                        "{'id':'3','type':'extreme','point':[0,3]}",
                        "{'id':'4','type':'tangents','points':[[0,3],[4,0]]}",
                        "{'id':'5','type':'line','points':[[2,1.5],[0,1.5]]}",
                        "{'id':'6','type':'neighbours','points':[[0,0],[0,3]]}",
                        "{'id':'7','type':'intersection','vertices':[[0,0],[1,0],[1,1],[0,1]],'area':1}",
                        "{'id':'8','type':'hull','vertices':[[0,0],[4,0],[0,3]],'area':6,'perimeter':12,'diameter':5}");
    }

    @Test
    void everyQueryGetsOneAnswerHoweverBad() throws IOException {
        Path queries = file("""
                id,key,time,type,x,y,wkt
                1,a,2026-01-01,,0,0
                2,,2026-01-02,,0,0
                3,a,soon,,0,0
                4,a,2026-01-02,nearest,0,0
                5,a,2026-01-02,,1e999,0
                6,a,2026-01-02,intersection,,,"POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))"
                """);
        Run run = Run.of("query", "--points", file(TRIANGLE), "--queries", queries);

        assertThat(run.lines())
                .map(line -> line.substring(line.indexOf("'status'")))
                .containsExactly(
                        "'status':'empty'}",
                        "'status':'invalid','reason':'no key'}",
                        "'status':'invalid','reason':'unreadable time: 'soon' is not like 2026-01-31T12:00:00Z'}",
                        "'status':'invalid','reason':'unknown type: 'nearest' is none of contains, extreme, tangents, "
                                + "line, neighbours, intersection, hull'}",
                        "'status':'invalid','reason':'unreadable position: '1e999' is no finite number'}",
                        "'status':'invalid','reason':'polygon not convex'}");
        assertThat(run.err()).contains("Read 1 query and 5 bad rows", "Wrote 6 answers.");
    }

    @Test
    void theZoneAppliesOnlyToTimesThatNameNone() throws IOException {
        Path points = file("key,time,x,y\na,2026-07-01 12:00:00,1,1\n");
        Path queries = file("key,time,x,y\na,2026-07-01T09:59:59.999Z,1,1\na,2026-07-01T11:00+01:00,1,1\n");

        assertThat(Run.of("query", "--points", points, "--queries", queries, "--zone", "Europe/Oslo")
                        .lines())
                .satisfiesExactly(
                        first -> assertThat(first).contains("'empty'"),
                        second -> assertThat(second).contains("2026-07-01T10:00:00Z", "'boundary'"));
    }

    @Test
    void aShuffledFileGivesTheSameAnswersAtAnyParallelismOnRocksDb() throws IOException {
        Random random = new Random(1);
        Supplier<String> rows = () -> "key,time,x,y\n"
                + Stream.generate(() -> random.nextInt(9) + "," + Instant.ofEpochSecond(random.nextInt(999)) + ","
                                + random.nextGaussian() + "," + random.nextGaussian())
                        .limit(3000)
                        .collect(Collectors.joining("\n"));
        Path points = file(rows.get());
        Path queries = file(rows.get());

        assertThat(Run.of(
                                "query",
                                "--points",
                                points,
                                "--queries",
                                queries,
                                "--parallelism",
                                3,
                                "-Dstate.backend.type=rocksdb")
                        .lines())
                .hasSize(3000)
                .isEqualTo(Run.of("query", "--points", points, "--queries", queries, "-Dexecution.runtime-mode=BATCH")
                        .lines());
    }

    @Test
    void aWindowIsOpenAtItsStartAndClosedAtItsEnd() throws IOException {
        Path queries = file("key,time,type\na,2026-01-01T00:00:03Z,hull\na,2026-01-01T00:00:05Z,hull\n");

        assertThat(Run.of("query", "--points", file(TRIANGLE), "--queries", queries, "--window", "2s")
                        .lines())
                .satisfiesExactly(
                        first -> assertThat(first).contains("'vertices':[[0,3],[4,0]]"),
                        second -> assertThat(second).contains("'empty'"));
    }

    @Test
    void aPolygonMaySpanLinesButNothingMayFollowIt() throws IOException {
        Path queries = file("""
        key,time,type,wkt
        a,2026-01-02,intersection,"POLYGON ((0 0,
        1 0, 1 1, 0 1, 0 0))"
        a,2026-01-02,intersection,"POLYGON ((0 0, 1 0, 1 1, 0 0)) and more"
        """);

        assertThat(Run.of("query", "--points", file(TRIANGLE), "--queries", queries)
                        .lines())
                .satisfiesExactly(
                        first -> assertThat(first).contains("'area':1}"),
                        second -> assertThat(second).contains("'invalid'"));
    }

    @Test
    void queriesInDegreesAgainstPlanarPointsAreRefused() throws IOException {
        assertThat(Run.of("query", "--points", file(TRIANGLE), "--queries", file("key,time,lon,lat\n"))
                        .refusal())
                .contains("--space");
    }
}
