package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.Alarm;
import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.GeofenceEvent;
import io.hullstream.flink.data.HullChange;
import io.hullstream.flink.data.HullTypes;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.data.Transition;
import io.hullstream.flink.testing.Backend;
import io.hullstream.flink.testing.Cluster;
import io.hullstream.flink.testing.Outlet;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.HomeRange;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.util.OutputTag;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Enclosures with seeds and commands, limits, scores and silences, each against brute force. */
class FleetOracleTest {
    @RegisterExtension
    static final MiniClusterExtension CLUSTER = Cluster.onLoopback();

    private static final OutputTag<HullChange<String>> LEARNED =
            new OutputTag<>("learned", HullTypes.change(Types.STRING));
    private static final GeofenceOracle RULE = GeofenceOracle.CAUTIOUS;
    private static final long LEARNING = 60;
    private static final long SILENCE = 65;
    private static final double DIAMETER = 35.5;
    private static final String SEEDED = "key0";

    private final Map<String, List<Ping>> tracks = new TreeMap<>();

    /** A command of kind 0 resets its key, and any other gives it a square round the command's position. */
    private final List<Ask> commands = new ArrayList<>();

    @BeforeEach
    void generate() {
        Random random = new Random(1);
        for (int number = 0; number < 6; number++) {
            String key = "key" + number;
            tracks.put(key, GeofenceOracle.walk(random, key, 300));
            for (long time = random.nextInt(100, 400); time < 1500; time += random.nextInt(1, 500)) {
                Ask command = Ask.at(key, time, random.nextInt(-10, 11), random.nextInt(-10, 11));
                command.kind = random.nextInt(2);
                commands.add(command);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"HEAP, 100, 8 mb", "ROCKSDB, 100, 1 kb", "HEAP, 80, 1 kb", "ROCKSDB, 80, 8 mb"})
    void enclosuresAreSeededLearnedAndReplaced(Backend backend, double percent, String cache) throws Exception {
        var subtasks = new Subtasks<>(
                backend,
                (pings, asks) -> monitor(hulls(pings).cacheSize(MemorySize.parse(cache)), asks, percent),
                LEARNED);

        Disorder.play(1, subtasks, pings(), commands);

        assertEnclosures(subtasks.output(), subtasks.sideOutput(LEARNED), percent);
    }

    @ParameterizedTest
    @CsvSource({"GROWING, HEAP", "WINDOW, ROCKSDB", "MEMBERS, HEAP"})
    void eachRecordIsScoredAgainstStrictlyEarlierOnes(Memory memory, Backend backend) throws Exception {
        var subtasks = new Subtasks<>(
                backend, (pings, asks) -> memory.applyTo(hulls(pings)).score());

        Disorder.play(2, subtasks, pings(), List.of());

        assertScores(subtasks.output(), memory);
    }

    @ParameterizedTest
    @EnumSource
    void limitsAreConfirmedByCountAndTime(Backend backend) throws Exception {
        var subtasks = new Subtasks<>(backend, (pings, asks) -> alarms(pings));

        Disorder.play(3, subtasks, pings(), List.of());

        assertAlarms(subtasks.output());
    }

    @ParameterizedTest
    @EnumSource
    void silencesBeginAndEnd(Backend backend) throws Exception {
        var subtasks = new Subtasks<>(backend, (pings, asks) -> hulls(pings).silences(Duration.ofMillis(SILENCE)));

        Disorder.play(4, subtasks, pings(), List.of());

        assertSilences(subtasks.output());
    }

    @ParameterizedTest
    @EnumSource(names = {"STREAMING", "BATCH"})
    void aWholeJobGivesTheSame(RuntimeExecutionMode mode) throws Exception {
        var environment = StreamExecutionEnvironment.getExecutionEnvironment(Backend.HEAP.configuration());
        environment.setRuntimeMode(mode).setParallelism(2);
        var pings = Cluster.source(environment, pings(), (ping, none) -> ping.time())
                .keyBy(Ping::key);
        var asks =
                Cluster.source(environment, commands, (ask, none) -> ask.time).keyBy(ask -> ask.key);
        var monitor = monitor(hulls(pings), asks, 80);

        var learned = new Outlet<>(monitor.getSideOutput(LEARNED));
        var scores = new Outlet<>(Memory.WINDOW.applyTo(hulls(pings)).score());
        var alarms = new Outlet<>(alarms(pings));
        var silences = new Outlet<>(hulls(pings).silences(Duration.ofMillis(SILENCE)));
        var events = new Outlet<>(monitor).toTheEnd();

        assertEnclosures(events, learned.records(), 80);
        assertScores(scores.records(), Memory.WINDOW);
        assertAlarms(alarms.records());
        assertSilences(silences.records());
    }

    private static Hulls<String, Ping> hulls(KeyedStream<Ping, String> pings) {
        return Hulls.onPlane(pings, Ping::x, Ping::y);
    }

    private static SingleOutputStreamOperator<GeofenceEvent<String, Ping>> monitor(
            Hulls<String, Ping> hulls, KeyedStream<Ask, String> asks, double percent) {
        return hulls.seed(Map.of(SEEDED, square(0, 0)))
                .sideOutputEnclosures(LEARNED)
                .monitor(
                        Enclosure.learnedIn(Duration.ofMillis(LEARNING)).percent(percent),
                        RULE.rules(),
                        EnclosureCommands.replacements(asks, FleetOracleTest::replacement));
    }

    private static DataStream<Alarm<String, Ping>> alarms(KeyedStream<Ping, String> pings) {
        Limit limit =
                Limit.maxDiameter(DIAMETER).confirm(RULE.confirm()).confirmFor(Duration.ofMillis(RULE.confirmFor()));
        return Memory.WINDOW.applyTo(hulls(pings)).alarms(limit);
    }

    private static ConvexPolygon replacement(Ask command) {
        return command.kind == 0 ? null : square(command.x, command.y);
    }

    private static ConvexPolygon square(double x, double y) {
        return ConvexPolygon.of(
                Space.PLANE,
                List.of(
                        new Point(x - 8, y - 8),
                        new Point(x + 8, y - 8),
                        new Point(x + 8, y + 8),
                        new Point(x - 8, y + 8)));
    }

    private List<Ping> pings() {
        return tracks.values().stream().flatMap(List::stream).toList();
    }

    private void assertEnclosures(
            List<GeofenceEvent<String, Ping>> events, List<HullChange<String>> learned, double percent) {
        List<String> expected = new ArrayList<>();
        List<HullChange<String>> enclosures = new ArrayList<>();
        tracks.forEach((key, track) -> {
            List<Ask> own = commands.stream().filter(ask -> ask.key.equals(key)).toList();
            for (int i = 0; i <= own.size(); i++) {
                long from = i == 0 ? Long.MIN_VALUE : own.get(i - 1).time;
                long until = i == own.size() ? Long.MAX_VALUE : own.get(i).time;
                List<Ping> part = track.stream()
                        .filter(ping -> ping.time() >= from && ping.time() < until)
                        .toList();
                ConvexPolygon given = i > 0 ? replacement(own.get(i - 1)) : key.equals(SEEDED) ? square(0, 0) : null;
                if (!part.isEmpty()) {
                    HullChange<String> enclosure = enclosureOf(part, given, percent);
                    if (enclosure.time() <= until) {
                        enclosures.add(enclosure);
                    }
                    expected.addAll(eventsOf(part, enclosure));
                }
            }
        });
        assertSame(events.stream().map(event -> GeofenceOracle.describe(event, Ping::key)), expected);
        assertThat(learned).containsExactlyInAnyOrderElementsOf(enclosures);
    }

    private static HullChange<String> enclosureOf(List<Ping> track, ConvexPolygon given, double percent) {
        Ping first = track.get(0);
        if (given != null) {
            return new HullChange<>(first.key(), first.time(), given, false);
        }
        long end = first.time() + LEARNING;
        List<Point> fixes = track.stream()
                .filter(ping -> ping.time() < end)
                .map(Ping::point)
                .toList();
        return new HullChange<>(first.key(), end, HomeRange.minimumConvexPolygon(Space.PLANE, fixes, percent), false);
    }

    private static List<String> eventsOf(List<Ping> track, HullChange<String> enclosure) {
        GeofenceOracle.Area area = GeofenceOracle.Area.hullOf(enclosure.hull().vertices());
        List<String> events = new ArrayList<>();
        List<Long> run = new ArrayList<>();
        Long entered = track.get(0).time();
        for (Ping ping :
                track.stream().filter(fix -> fix.time() >= enclosure.time()).toList()) {
            double distance = area.distance(ping.point());
            run.add(ping.time());
            if (!RULE.counts(entered != null, distance)) {
                run.clear();
            } else if (RULE.confirms(run)) {
                Transition transition = entered == null ? Transition.ENTER : Transition.EXIT;
                Duration stay = entered == null ? null : Duration.ofMillis(ping.time() - entered);
                events.add(GeofenceOracle.describe(ping.key(), ping.key(), ping.time(), transition, distance, stay));
                entered = entered == null ? ping.time() : null;
                run.clear();
            }
        }
        return events;
    }

    private void assertScores(List<Answer<Ping, Result.Containment>> scores, Memory memory) {
        assertThat(scores).map(Answer::query).containsExactlyInAnyOrderElementsOf(pings());
        for (Answer<Ping, Result.Containment> score : scores) {
            Ping ping = score.query();
            List<Point> earlier = memory.pointsAt(
                    ping.time(), tracks.get(ping.key()).stream().filter(fix -> fix.time() < ping.time()));
            assertThat(score.status()).isEqualTo(earlier.isEmpty() ? Answer.Status.EMPTY : Answer.Status.OK);
            assertThat(score.result().orElseThrow().distance())
                    .isCloseTo(GeofenceOracle.Area.hullOf(earlier).distance(ping.point()), Offset.offset(1e-9));
        }
    }

    private void assertAlarms(List<Alarm<String, Ping>> alarms) {
        List<String> expected = new ArrayList<>();
        for (List<Ping> track : tracks.values()) {
            boolean raised = false;
            List<Long> run = new ArrayList<>();
            for (Ping ping : track.stream()
                    .collect(Collectors.toMap(Ping::time, fix -> fix, (first, last) -> last, TreeMap::new))
                    .values()) {
                List<Point> window = Memory.WINDOW.pointsAt(ping.time(), track.stream());
                boolean beyond = window.stream()
                        .anyMatch(a ->
                                window.stream().anyMatch(b -> Math.hypot(a.x() - b.x(), a.y() - b.y()) > DIAMETER));
                run.add(ping.time());
                if (beyond != raised && RULE.confirms(run)) {
                    raised = beyond;
                    expected.add(raised + " " + ping);
                }
                if (beyond == raised) {
                    run.clear();
                }
            }
        }
        assertSame(alarms.stream().map(alarm -> alarm.raised() + " " + alarm.record()), expected);
    }

    private void assertSilences(List<Alarm<String, Ping>> alarms) {
        List<Alarm<String, Ping>> expected = new ArrayList<>();
        tracks.forEach((key, track) -> {
            for (int i = 0; i < track.size(); i++) {
                Ping last = track.get(i);
                Ping next = i + 1 < track.size() ? track.get(i + 1) : null;
                if (next == null || next.time() - last.time() >= SILENCE) {
                    expected.add(new Alarm<>(key, last, last.time() + SILENCE, Alarm.Cause.SILENCE, true, SILENCE));
                    if (next != null) {
                        expected.add(new Alarm<>(
                                key, next, next.time(), Alarm.Cause.SILENCE, false, next.time() - last.time()));
                    }
                }
            }
        });
        assertThat(alarms).hasSizeGreaterThan(20).containsExactlyInAnyOrderElementsOf(expected);
    }

    private static void assertSame(Stream<String> found, List<String> expected) {
        assertThat(found.sorted())
                .hasSizeGreaterThan(20)
                .containsExactlyElementsOf(expected.stream().sorted().toList());
    }
}
