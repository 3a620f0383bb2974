package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** History that is read from topics gives the answers of files, or else the command says so. */
class ReplayTest extends WithBroker {
    @Test
    void latePointsAndLateResultsAreReported() throws Exception {
        String points = broker.send("tardy", TRIANGLE);
        String queries = broker.send("tardy-asks", "{'key':'a','time':3,'type':'hull'}");

        try (Running job = new Running(
                "query", "--points", points, "--queries", queries, "--output", broker.url("tardy-answers"))) {
            broker.await("tardy-answers", 1);
            broker.send("tardy", "{'key':'a','time':1,'x':9,'y':9}");
            broker.send("tardy-asks", "{'id':'old','key':'a','time':2,'type':'hull'}");
            assertThat(broker.await("tardy-answers", 2)).last().asString().contains("'late':true");

            assertThat(job.stop().err())
                    .contains("Received 1 late point", "'a' at 1970-01-01T00:00:01Z")
                    .contains("Marked 1 result as late", "\"id\":\"old\"", "--max-wait");
        }
    }

    /** The filter holds the last fixes in doubt until their topic is quiet, and the queries must wait for them. */
    @Test
    void aReplayThroughTheSpeedFilterGivesTheAnswersOfFiles() throws Exception {
        String[] fixes = IntStream.range(0, 100)
                .mapToObj(i -> "{'key':'a','time':" + 10 * i + ",'x':" + i + ",'y':" + i * i % 7 + "}")
                .toArray(String[]::new);
        String[] asks = IntStream.range(0, 12)
                .mapToObj(i -> "{'id':'" + i + "','key':'a','time':" + 99 * i + ",'type':'hull'}")
                .toArray(String[]::new);
        List<String> ofFiles = Run.of("query", "--points", lines(fixes), "--queries", lines(asks), "--max-speed=9")
                .lines();

        try (Running job = new Running(
                "query",
                "--points",
                broker.send("past", fixes),
                "--queries",
                broker.send("past-asks", asks),
                "--max-speed=9",
                "--output",
                broker.url("past-answers"))) {
            assertThat(broker.await("past-answers", asks.length)).isEqualTo(ofFiles);
            assertThat(job.stop().err()).doesNotContain("late");
        }
    }

    private Path lines(String... records) throws IOException {
        return file(String.join("\n", records).replace('\'', '"'));
    }
}
