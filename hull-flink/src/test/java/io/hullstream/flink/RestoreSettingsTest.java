package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.FenceEvent;
import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Transition;
import io.hullstream.flink.testing.Backend;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A setting that may change at a restore applies from then on, in every operator. */
class RestoreSettingsTest {
    private static final long MINUTE = 60_000;
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Duration DAY = Duration.ofDays(1);
    private static final Duration FOR_EVER = ChronoUnit.FOREVER.getDuration();
    private static final int LAST_MINUTE = 26 * 60;

    private record Settings(
            MemorySize cache, Duration maxWait, long maxBacklog, Duration expiry, Duration idle, Duration patience) {}

    private static final Settings USUAL = new Settings(MemorySize.ofMebiBytes(1), DAY, 100, DAY, DAY, DAY);

    static Stream<Arguments> changes() {
        MemorySize cache = USUAL.cache();
        List<Named<Settings>> others = List.of(
                Named.of("cacheSize", new Settings(MemorySize.ZERO, DAY, 100, DAY, DAY, DAY)),
                Named.of("maxWait", new Settings(cache, FOR_EVER, 100, DAY, DAY, DAY)),
                Named.of("maxBacklog", new Settings(cache, DAY, 10, DAY, DAY, DAY)),
                Named.of("expireAfter", new Settings(cache, DAY, 100, HOUR, DAY, DAY)),
                Named.of("idle and patience", new Settings(cache, DAY, 100, DAY, HOUR, HOUR)));
        return operators().stream().flatMap(operator -> others.stream().map(other -> Arguments.of(operator, other)));
    }

    /** Nothing times out before the restore, so the job must go on exactly as one that always had the new settings. */
    @ParameterizedTest
    @MethodSource("changes")
    void eachResultComesAtTheSameWatermarkAsIfTheSettingHadNeverChanged(
            Function<Settings, Rig.Job<Object>> operator, Settings other) throws Exception {
        List<String> expected = play(operator.apply(other), operator.apply(other));

        assertThat(expected).isNotEmpty();
        assertThat(play(operator.apply(USUAL), operator.apply(other))).isEqualTo(expected);
        assertThat(play(operator.apply(other), operator.apply(USUAL)))
                .isEqualTo(play(operator.apply(USUAL), operator.apply(USUAL)));
    }

    @ParameterizedTest
    @EnumSource
    void aGeofenceWithAShorterIdleTimeReportsTheNextEntry(Backend backend) throws Exception {
        try (var rig = new Rig<>(backend, geofence(DAY))) {
            rig.send(new Ping("a", 0, 0, 0));
            rig.send(Ask.at("a", 1, 5, 5));
            rig.watermark(1);

            rig.restartAs(geofence(HOUR));
            rig.send(Ask.at("a", 150 * MINUTE, 0, 0));
            rig.watermark(180 * MINUTE);

            assertThat(rig.output()).map(FenceEvent::transition).containsExactly(Transition.ENTER);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSilentSubjectExpiresOnceItsGeofenceHasAnIdleTime(Backend backend) throws Exception {
        try (var rig = new Rig<>(backend, geofence(FOR_EVER))) {
            rig.send(new Ping("a", 0, 0, 0));
            rig.send(Ask.at("a", 1, 0, 0));
            rig.watermark(1);

            rig.restartAs(geofence(HOUR));
            rig.watermark(HOUR.toMillis() + 1);

            assertThat(rig.output()).map(FenceEvent::transition).containsExactly(Transition.ENTER, Transition.EXPIRE);
        }
    }

    /** Each result after the restore, with the minute whose watermark released it. */
    private static List<String> play(Rig.Job<Object> before, Rig.Job<Object> after) throws Exception {
        List<String> results = new ArrayList<>();
        try (var rig = new Rig<>(Backend.HEAP, before)) {
            send(rig, "silent", 1, 0);
            send(rig, "returns", 1, 0);
            rig.watermark(MINUTE);
            rig.restartAs(after);
            int seen = rig.output().size();
            for (int minute = 10; minute <= LAST_MINUTE; minute += 10) {
                if (minute == 150 || minute == 160) {
                    send(rig, "returns", minute, minute);
                }
                rig.watermark(minute * MINUTE);
                List<Object> output = rig.output();
                for (Object result : output.subList(seen, output.size())) {
                    results.add(minute + " " + result);
                }
                seen = output.size();
            }
            assertThat(rig.lateResults()).isZero();
            rig.watermark(Long.MAX_VALUE);
            assertThat(rig.timers()).isZero();
        }
        return results.stream().sorted().toList();
    }

    private static void send(Rig<?> rig, String key, int minute, double x) throws Exception {
        rig.send(new Ping(key, minute * MINUTE, x, 0, "member " + minute, false));
        if (rig.hasQueries()) {
            rig.send(Ask.at(key, minute * MINUTE, x, 0));
        }
    }

    private static List<Named<Function<Settings, Rig.Job<Object>>>> operators() {
        return List.of(
                operator("join", (set, pings, asks) -> hulls(set, pings).query(asks, ask -> Query.hull())),
                operator("changes", (set, pings, asks) -> hulls(set, pings).changes()),
                operator(
                        "window",
                        (set, pings, asks) ->
                                hulls(set, pings).window(HOUR.multipliedBy(2)).changes()),
                operator(
                        "members",
                        (set, pings, asks) ->
                                hulls(set, pings).members(Ping::member).changes()),
                operator(
                        "enclosure",
                        (set, pings, asks) -> hulls(set, pings).monitor(Enclosure.learnedIn(Duration.ofMinutes(5)))),
                operator("limits", (set, pings, asks) -> hulls(set, pings).monitor(Limit.maxDiameter(1))),
                operator("geofence", (set, pings, asks) -> hulls(set, pings).geofence(asks, subjects(set.idle()))),
                operator(
                        "filter",
                        (set, pings, asks) -> FixFilter.onPlane(Ping::x, Ping::y)
                                .maxSpeed(1, set.patience())
                                .cacheSize(set.cache())
                                .maxWait(set.maxWait())
                                .maxBacklog(set.maxBacklog())
                                .expireAfter(set.expiry().multipliedBy(2))
                                .applyTo(pings)));
    }

    @FunctionalInterface
    private interface Operator {
        DataStream<?> build(Settings settings, KeyedStream<Ping, String> pings, KeyedStream<Ask, String> asks);
    }

    @SuppressWarnings("unchecked") // Results are only printed.
    private static Named<Function<Settings, Rig.Job<Object>>> operator(String name, Operator operator) {
        return Named.of(name, settings -> (pings, asks) -> (DataStream<Object>) operator.build(settings, pings, asks));
    }

    private static Hulls<String, Ping> hulls(Settings settings, KeyedStream<Ping, String> pings) {
        return Hulls.onPlane(pings, Ping::x, Ping::y)
                .cacheSize(settings.cache())
                .maxWait(settings.maxWait())
                .maxBacklog(settings.maxBacklog())
                .expireAfter(settings.expiry());
    }

    private static Rig.Job<FenceEvent<String, Integer>> geofence(Duration idle) {
        return (pings, asks) -> Hulls.onPlane(pings, Ping::x, Ping::y).geofence(asks, subjects(idle));
    }

    private static Geofence<Ask, Integer> subjects(Duration idle) {
        return Geofence.of((Ask ask) -> ask.id, ask -> ask.x, ask -> ask.y).idle(idle);
    }
}
