package io.hullstream.examples;

import static io.hullstream.examples.GeofencingJob.ofOneConvoy;
import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.testkit.TestInput;
import io.hullstream.testkit.TestJob;
import io.hullstream.testkit.TestOutput;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.flink.util.function.ThrowingConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each example gives what its sample data calls for, both in the test kit and on the cluster that its main starts. */
class ExamplesTest {
    private final TestJob job = new TestJob();
    private final TestInput<Fix> fixes = job.input(Fix.class);
    private final TestInput<Fix> others = job.input(Fix.class);
    private final TestOutput<String> lines = job.output();

    @AfterEach
    void close() throws Exception {
        job.close();
    }

    @Test
    void drawnFences() throws Exception {
        TestInput<DrawnFencesJob.Edit> edits = job.input(DrawnFencesJob.Edit.class);
        job.start(flink -> DrawnFencesJob.define(edits.stream(), fixes.stream(), lines.sink(), lines.sink()));
        edits.sendAll(DrawnFencesJob.EDITS);
        job.restore(job.snapshot());
        fixes.sendAll(DrawnFencesJob.FIXES);

        assertThat(allLinesOf(DrawnFencesJob::main))
                .containsExactly(
                        "1970-01-01T00:10:00Z tern: ENTER port",
                        "1970-01-01T00:30:00Z tern: EXIT port after 20 min",
                        "1970-01-01T00:35:00Z skua: ENTER reserve",
                        "1970-01-01T00:40:00Z skua: EXIT reserve after 5 min",
                        "1970-01-01T00:50:00Z gull: CROSS cable",
                        "1970-01-01T01:00:00Z diver: ENTER wreck",
                        "1970-01-01T01:10:00Z diver: EXIT wreck after 10 min",
                        "An edit of port was rejected: BAD_SHAPE");
    }

    /** A thousandth of a degree of latitude is 111.27 m at 52 degrees north. Every vessel is silent in the end. */
    @Test
    void fleet() throws Exception {
        TestInput<FleetJob.Ping> pings = job.input(FleetJob.Ping.class);
        TestInput<FleetJob.Reset> resets = job.input(FleetJob.Reset.class);
        job.start(flink ->
                FleetJob.define(pings.stream(), resets.stream(), FleetJob.STORED_BERTHS, lines.sink(), lines.sink()));
        resets.sendAll(FleetJob.RESETS);
        for (FleetJob.Ping ping : FleetJob.PINGS) {
            job.advanceWatermark(ping.time().minusMillis(1));
            pings.send(ping);
            job.restore(job.snapshot());
        }

        assertThat(allLinesOf(FleetJob::main))
                .containsExactly(
                        "2024-05-01T08:00:00Z 244000001: the berth is {\"type\":\"Polygon\",\"coordinates\":"
                                + "[[[4.001,51.999],[4.0,52.001],[3.999,51.999],[4.001,51.999]]]}",
                        "2024-05-01T08:20:00Z Ada: rejected as WILD",
                        "2024-05-01T08:30:00Z 244000002: the berth is {\"type\":\"Point\",\"coordinates\":[4.1,52.0]}",
                        "2024-05-01T08:50:00Z Ada: EXIT, 2114 m from the berth",
                        "2024-05-01T08:50:00Z Bea: EXIT, 334 m from the berth",
                        "2024-05-01T09:30:00Z 244000001: the berth is"
                                + " {\"type\":\"LineString\",\"coordinates\":[[4.0,52.03],[4.0,52.0301]]}",
                        "2024-05-01T09:35:00Z Bea: silent",
                        "2024-05-01T09:50:00Z Bea: heard again",
                        "2024-05-01T10:00:00Z Bea: ENTER, 11 m from the berth",
                        "2024-05-01T10:25:00Z Ada: silent",
                        "2024-05-01T10:45:00Z Bea: silent");
    }

    /** A hundredth of a degree of latitude is 1,106 m at the equator. */
    @Test
    void queryJoin() throws Exception {
        job.start(flink -> QueryJoinJob.define(fixes.stream(), others.stream(), lines.sink()));
        others.sendAll(QueryJoinJob.CATCHES);
        fixes.sendAll(QueryJoinJob.TRACKS);

        assertThat(allLinesOf(QueryJoinJob::main))
                .containsExactly(
                        "1970-01-01T00:05:00Z tern: no track yet",
                        "1970-01-01T00:30:00Z tern: 1106 m from its track's area",
                        "1970-01-01T00:50:00Z tern: plausible");
    }

    @Test
    void geofencing() throws Exception {
        job.start(
                flink -> GeofencingJob.define(ofOneConvoy(fixes.stream()), ofOneConvoy(others.stream()), lines.sink()));
        fixes.sendAll(GeofencingJob.SHIPS);
        others.sendAll(GeofencingJob.BOATS);

        assertThat(allLinesOf(GeofencingJob::main))
                .containsExactly(
                        "1970-01-01T00:02:00Z launch: CROSS convoy-1",
                        "1970-01-01T00:03:00Z skiff: ENTER convoy-1",
                        "1970-01-01T00:09:00Z skiff: DWELL convoy-1",
                        "1970-01-01T00:16:00Z skiff: EXIT convoy-1",
                        "1970-01-01T00:20:00Z port: straggles from convoy-1");
    }

    /**
     * The boats are 1,106 m apart at first, and 111 m from minute 10 until tern's fix of that time leaves the window.
     */
    @Test
    void encounters() throws Exception {
        job.start(flink -> EncountersJob.define(fixes.stream(), others.stream(), lines.sink()));
        fixes.sendAll(EncountersJob.BOATS);
        others.sendAll(EncountersJob.BUOYS);

        assertThat(allLinesOf(EncountersJob::main))
                .containsExactlyInAnyOrder(
                        "1970-01-01T00:10:00Z petrel and tern: START",
                        "1970-01-01T00:25:00Z petrel and tern: END",
                        "1970-01-01T00:12:00Z net-7 lies in the area of [tern]",
                        "1970-01-01T00:28:00Z net-7 lies in the area of []");
    }

    /** Two thousandths of a degree of latitude are 223 m at 54 degrees north. */
    @Test
    void enclosureMonitoring() throws Exception {
        job.start(flink -> EnclosureMonitoringJob.define(fixes.stream(), lines.sink()));
        fixes.sendAll(EnclosureMonitoringJob.COLLARS);

        assertThat(allLinesOf(EnclosureMonitoringJob::main))
                .containsExactly(
                        "1970-01-01T01:45:00Z ewe: EXIT, 223 m outside",
                        "1970-01-01T02:15:00Z ewe: ENTER, 0 m outside");
    }

    /** A fifth of a degree of the equator is 22,264 m. */
    @Test
    void sql() throws Exception {
        job.start(flink -> SqlJob.define(fixes.stream(), lines.sink()));
        fixes.sendAll(SqlJob.TRACKS);

        assertThat(allLinesOf(SqlJob::main))
                .containsExactly(
                        "tern ranged 0 m: POINT (179.5 1)",
                        "tern ranged 22264 m: POLYGON ((-180 0.1, 179.9 0, -179.9 0, -180 0.1))");
    }

    /** Ends the job and gives its lines, which the main must print too. They are sorted, since its sinks race. */
    private List<String> allLinesOf(ThrowingConsumer<String[], Exception> main) throws Exception {
        job.end();
        List<String> results = lines.take();
        PrintStream original = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            main.accept(new String[0]);
        } finally {
            System.setOut(original);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8).lines()).containsExactlyInAnyOrderElementsOf(results);
        return results.stream().sorted().toList();
    }
}
