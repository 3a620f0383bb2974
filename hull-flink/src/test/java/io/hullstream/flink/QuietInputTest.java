package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.testing.Backend;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.apache.flink.configuration.MemorySize;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What happens when watermarks stand still. */
class QuietInputTest {
    private static final int WAIT_SECONDS = 10;
    private static final long NOW = 1_000_000;

    private Rig<Answer<Ask, Result.Region>> rig;

    @AfterEach
    void close() throws Exception {
        rig.close();
    }

    @ParameterizedTest
    @EnumSource
    void withEveryInputQuietAQueryIsAnsweredWithinTheWaitAfterARestoreToo(Backend backend) throws Exception {
        start(backend, hulls -> hulls.maxWait(Duration.ofSeconds(WAIT_SECONDS)));
        for (int time = 0; time < 200; time++) {
            rig.send(new Ping("a", time, time, time * time));
        }
        rig.send(Ask.at("a", 150, 0, 0));
        rig.restart();
        rig.processingTime(NOW);
        rig.waitSeconds(WAIT_SECONDS / 2);
        assertThat(rig.gauge("backlog")).isEqualTo(201);

        rig.waitSeconds(WAIT_SECONDS / 2);

        assertThat(answers()).containsExactly("150: 151");
        assertThat(rig.gauge("backlog")).isZero();
    }

    @Test
    void timeFollowsThePointsWhileNoQueriesCome() throws Exception {
        startWithWait();
        for (int time = 0; time < 100; time++) {
            rig.send(new Ping("a", time, time, time * time));
            rig.pointsWatermark(time - 2);
            rig.waitSeconds(1);
            assertThat(rig.gauge("backlog")).isLessThanOrEqualTo(time < WAIT_SECONDS ? WAIT_SECONDS : 2);
        }
        rig.send(Ask.at("a", 98, 0, 0));
        rig.waitSeconds(WAIT_SECONDS);

        assertThat(answers()).containsExactly("98: 99");
    }

    @Test
    void aQuietPartitionHoldsTheOthersBackForTheWaitOnly() throws Exception {
        startWithWait();
        rig.send(Ask.at("a", 20, 0, 0));
        rig.queriesWatermark(1000);
        for (int time = 0; time <= 20 + WAIT_SECONDS; time++) {
            assertThat(answers()).hasSize(time < 20 + WAIT_SECONDS ? 0 : 1);
            rig.send(new Ping("a", time, time, time * time));
            rig.waitSeconds(1);
        }

        assertThat(answers()).containsExactly("20: 21");
        assertThat(rig.count("numPointsLate")).isZero();
    }

    @Test
    void aSlowReplayIsWaitedForHoweverLongItTakes() throws Exception {
        startWithWait();
        rig.send(Ask.at("a", 99, 0, 0));
        rig.queriesWatermark(1000);
        for (int time = 0; time < 100; time++) {
            rig.send(new Ping("a", time, time, time * time));
            rig.pointsWatermark(time);
            rig.waitSeconds(WAIT_SECONDS / 2);
        }

        assertThat(answers()).containsExactly("99: 100");
    }

    @Test
    void timeDoesNotPassTheWallClock() throws Exception {
        startWithWait();
        rig.send(new Ping("b", 2 * NOW, 0, 0));
        rig.waitSeconds(2 * WAIT_SECONDS);
        rig.send(Ask.at("a", NOW + 1000 * 3 * WAIT_SECONDS, 0, 0));
        rig.waitSeconds(WAIT_SECONDS);

        assertThat(answers()).containsExactly("1030000: 0");
    }

    @Test
    void oneRecordFarAheadMovesTimeForItsOwnKeyOnly() throws Exception {
        start(Backend.HEAP, hulls -> hulls.window(Duration.ofMillis(100)).maxWait(Duration.ofSeconds(WAIT_SECONDS)));
        rig.send(new Ping("a", 1, 0, 0));
        rig.send(new Ping("z", NOW / 2, 0, 0));
        rig.send(new Ping("a", 2, 1, 0));
        rig.send(Ask.at("z", NOW / 2, 0, 0));
        rig.waitSeconds(2 * WAIT_SECONDS);

        rig.send(Ask.at("a", 3, 0, 0));
        rig.waitSeconds(WAIT_SECONDS);

        assertThat(answers()).containsExactly("500000: 1", "3: 2");
    }

    @Test
    void timeDoesNotEndWhileOneInputHasEndedAndTheOtherIsIdle() throws Exception {
        start(Backend.HEAP, hulls -> hulls.window(Duration.ofMillis(100)));
        rig.send(new Ping("a", 1, 0, 0));
        rig.pointsWatermark(Long.MAX_VALUE);
        rig.queriesIdle(true);
        rig.queriesIdle(false);

        rig.send(Ask.at("a", 2, 0, 0));
        rig.queriesWatermark(2);

        assertThat(answers()).containsExactly("2: 1");
    }

    @Test
    void aFilterDecidesItsDoubtsWhenNothingComes() throws Exception {
        startWithWait();
        try (var filter = new Rig<>(
                Backend.HEAP,
                (pings, asks) -> FixFilter.onPlane(Ping::x, Ping::y)
                        .maxSpeed(1, Duration.ofMinutes(1))
                        .maxWait(Duration.ofSeconds(WAIT_SECONDS))
                        .applyTo(pings))) {
            filter.processingTime(NOW);
            filter.send(new Ping("a", 1, 5, 5));
            filter.send(new Ping("b", 2, 5, 5));
            filter.waitSeconds(WAIT_SECONDS);

            assertThat(filter.output()).map(Ping::key).containsExactly("a", "b");
            assertThat(filter.lateResults()).isZero();
        }
    }

    @Test
    void backPressureFromTheChangelogWriterIsNoSilence() throws Exception {
        startWithWait();
        CompletableFuture<Void> available = new CompletableFuture<>();
        rig.useChangelog(available);
        rig.send(Ask.at("a", 5, 0, 0));

        rig.waitSeconds(3 * WAIT_SECONDS);
        assertThat(answers()).isEmpty();
        available.complete(null);
        rig.waitSeconds(WAIT_SECONDS);
        assertThat(answers()).containsExactly("5: 0");
    }

    @Test
    void aPauseOfTheWholeTaskIsNoSilence() throws Exception {
        startWithWait();
        rig.send(Ask.at("a", 5, 0, 0));
        rig.processingTime(2 * NOW);

        assertThat(answers()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aFullBacklogLetsItsEarliestGoAndMarksTheirAnswers(Backend backend) throws Exception {
        start(backend, hulls -> hulls.maxBacklog(100).cacheSize(MemorySize.ZERO));
        rig.send(Ask.at("a", 49, 0, 0));
        rig.send(Ask.at("a", 450, 0, 0));
        rig.send(Ask.at("b", 0, 0, 0));
        for (int time = 0; time < 500; time++) {
            rig.send(new Ping("a", time, time, time * time));
        }
        rig.restart();
        assertThat(rig.gauge("backlog")).isEqualTo(101);
        rig.send(Ask.at("a", 300, 0, 0));

        rig.watermark(500);

        assertThat(answers()).containsExactly("49: 50 late", "300: 401 late", "0: 0", "450: 451");
    }

    @Test
    void metricsCountChangesAndSampleSizes() throws Exception {
        start(Backend.HEAP, hulls -> hulls.maxBacklog(1));
        for (int time = 0; time < 150; time++) {
            rig.send(new Ping("a", time, time, time * time));
            rig.send(new Ping("a", time, 0, 0));
        }
        rig.watermark(150);

        assertThat(rig.count("numHullChanges")).isEqualTo(150);
        assertThat(rig.count("numRecordsPushed")).isEqualTo(150);
        assertThat(rig.count("numCacheMisses")).isOne();
        assertThat(rig.count("numCacheHits")).isEqualTo(300);
        assertThat(rig.histogram("hullVertices").getValues()).containsExactly(1, 102);
    }

    private void startWithWait() throws Exception {
        start(Backend.HEAP, hulls -> hulls.maxWait(Duration.ofSeconds(WAIT_SECONDS)));
    }

    private void start(Backend backend, UnaryOperator<HullStream<String>> settings) throws Exception {
        rig = new Rig<>(
                backend,
                (pings, asks) ->
                        settings.apply(Hulls.onPlane(pings, Ping::x, Ping::y)).query(asks, ask -> Query.hull()));
        rig.processingTime(NOW);
    }

    /** Each query's time, and how many vertices it saw. */
    private List<String> answers() {
        return rig.output().stream()
                .map(answer -> answer.query().time + ": "
                        + answer.result().orElseThrow().polygon().vertexCount() + (answer.late() ? " late" : ""))
                .toList();
    }
}
