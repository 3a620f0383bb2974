package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.testing.Backend;
import io.hullstream.geometry.Space;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Many keys, large keys and large records, counted in loads from state and in bytes. */
class CacheTest {
    private static final int FLEET = 10_000;
    private static final int LARGE = 2000;
    private static final Duration HOUR = Duration.ofHours(1);

    @ParameterizedTest
    @EnumSource
    void aKeyWithASmallHullTakesUnderFiveHundredBytes(Space space) throws Exception {
        int keys = 40_000;
        try (var rig = new Rig<>(Backend.HEAP, join(space, new MemorySize(500L * keys)))) {
            for (int turn = 0; turn < 10; turn++) {
                report(rig, keys, turn);
            }

            assertThat(rig.count("numCacheMisses")).isEqualTo(keys);
        }
    }

    /** Evicting the least recently used key would miss every time. */
    @Test
    void aFleetThatReportsInTurnKeepsPartOfItselfInACacheThatIsTooSmall() throws Exception {
        try (var rig = new Rig<>(Backend.HEAP, join(Space.PLANE, new MemorySize(220L * FLEET)))) {
            for (int turn = 0; turn < 8; turn++) {
                report(rig, FLEET, turn);
            }
            rig.restart();
            for (int turn = 8; turn < 18; turn++) {
                report(rig, FLEET, turn);
            }

            assertThat(rig.count("numCacheMisses")).isBetween(5L * FLEET, 7L * FLEET);
        }
    }

    static Stream<Named<Rig.Job<?>>> largeKeys() {
        return Stream.of(
                large(
                        "herds",
                        (pings, asks) -> tiny(pings).members(Ping::member).query(asks, ask -> Query.hull())),
                large("windows", (pings, asks) -> tiny(pings).window(HOUR).query(asks, ask -> Query.hull())),
                large("growing hulls", (pings, asks) -> tiny(pings).query(asks, ask -> Query.hull())),
                large(
                        "readings",
                        (pings, asks) -> Hulls.ofReadings(pings, Ping::y, HOUR)
                                .cacheSize(MemorySize.ZERO)
                                .query(asks, ask -> Query.hull())),
                large(
                        "fences",
                        (pings, asks) -> tiny(pings)
                                .geofence(asks, Geofence.of((Ask ask) -> ask.id, ask -> ask.x, ask -> ask.y))));
    }

    @ParameterizedTest
    @MethodSource("largeKeys")
    void twoLargeKeysThatAlternateAreNotLoadedAgainInNoCacheAtAll(Rig.Job<?> job) throws Exception {
        try (var rig = new Rig<>(Backend.HEAP, job)) {
            long loadsWhileGrowing = 0;
            for (int time = 0; time < LARGE; time++) {
                loadsWhileGrowing = time == LARGE / 2 ? rig.count("numCacheMisses") : loadsWhileGrowing;
                for (String key : List.of("a", "b")) {
                    rig.send(new Ping(key, time, time, (double) time * time, "member " + time, false));
                    Ask position = Ask.at(key, time, -1, -1);
                    position.id = time;
                    rig.send(position);
                }
                rig.watermark(time);
            }

            assertThat(rig.count("numCacheMisses")).isEqualTo(loadsWhileGrowing);
        }
    }

    /** The garbage collector says which of the records' texts the operator still holds. */
    @ParameterizedTest
    @ValueSource(ints = {1, 100, 2000})
    void largeWaitingQueriesStayWithinTheCacheSize(int keys) throws Exception {
        int queries = 2000;
        int length = 10_000;
        MemorySize cache = MemorySize.ofMebiBytes(1);
        List<WeakReference<String>> texts = new ArrayList<>();
        try (var rig = new Rig<>(
                Backend.ROCKSDB,
                (pings, asks) ->
                        Hulls.onPlane(pings, Ping::x, Ping::y).cacheSize(cache).contains(pings, Ping::x, Ping::y))) {
            for (int time = 0; time < queries; time++) {
                String text = "x".repeat(length);
                texts.add(new WeakReference<>(text));
                rig.sendAsQuery(new Ping("key " + time % keys, time, 0, 0, text, false));
            }
            System.gc();

            long held = texts.stream().filter(text -> text.get() != null).count();
            assertThat(held * length).isPositive().isLessThan(cache.getBytes());
            if (keys <= 100) {
                assertThat(rig.count("numCacheMisses")).isLessThan(queries * 3 / 4);
            }
            rig.watermark(queries);
            assertThat(rig.output()).hasSize(queries);
        }
    }

    @Test
    void queriesThatAreAnsweredBetweenTwoCheckpointsNeverReachState() throws Exception {
        try (var rig = new Rig<>(Backend.HEAP, join(Space.PLANE, MemorySize.ofMebiBytes(1)))) {
            rig.send(Ask.at("a", 1, 0, 0));

            assertThat(rig.timersWithoutCheckpoint()).isZero();
            rig.watermark(1);
            assertThat(rig.output()).hasSize(1);
        }
    }

    /** A key's first eight fixes are the corners of an octagon, and the rest are its middle. */
    private static void report(Rig<?> rig, int keys, int turn) throws Exception {
        double radius = turn < 8 ? 0.01 : 0;
        double angle = turn * Math.PI / 4;
        for (int key = 0; key < keys; key++) {
            long time = (long) turn * keys + key;
            rig.send(new Ping("vessel " + key, time, radius * Math.cos(angle), 50 + radius * Math.sin(angle)));
            if (key % 100 == 99) {
                rig.watermark(time);
            }
        }
    }

    private static Rig.Job<Answer<Ask, Result.Containment>> join(Space space, MemorySize cache) {
        return (pings, asks) ->
                Hulls.in(space, pings, Ping::x, Ping::y).cacheSize(cache).contains(asks, ask -> ask.x, ask -> ask.y);
    }

    private static Hulls<String, Ping> tiny(KeyedStream<Ping, String> pings) {
        return Hulls.onPlane(pings, Ping::x, Ping::y).cacheSize(MemorySize.ZERO);
    }

    private static <O> Named<Rig.Job<?>> large(String name, Rig.Job<O> job) {
        return Named.of(name, job);
    }
}
