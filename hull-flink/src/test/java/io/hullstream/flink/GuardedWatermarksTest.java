package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.testing.Backend;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.flink.api.common.eventtime.TimestampAssigner;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkGeneratorSupplier;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.clock.ManualClock;
import org.apache.flink.util.clock.RelativeClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A wrong clock costs its own records and no others. */
class GuardedWatermarksTest {
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final long YEARS = 1000 * DAY;
    private static final GuardedWatermarks<Long> GUARDED = GuardedWatermarks.of(time -> time, Duration.ofMillis(10));

    private final long now = System.currentTimeMillis();

    @Test
    void disorderWithinTheBoundIsNeverLate() {
        Random random = new Random(1);
        Long[] times = LongStream.range(0, 1000)
                .mapToObj(time -> time - random.nextInt(11))
                .toArray(Long[]::new);

        assertThat(verdicts(GUARDED, times)).containsOnly("ok");
        assertThat(verdicts(GUARDED, 100L, 100L, 90L, 89L)).containsExactly("ok", "ok", "ok", "late");
    }

    @Test
    void recordsFromTheFutureAreRejectedHoweverMany() {
        assertThat(verdicts(GUARDED, now + YEARS, now + YEARS, now - 5, now + DAY, now))
                .containsExactly("ahead", "ahead", "ok", "ahead", "ok");
    }

    @Test
    void aClockThatIsSlightlyFastMakesNothingLate() {
        long fast = now + Duration.ofMinutes(50).toMillis();

        assertThat(verdicts(GUARDED, fast, fast, now + Duration.ofMinutes(10).toMillis()))
                .containsOnly("ok");
        assertThat(verdicts(GUARDED.maxAhead(Duration.ofMinutes(1)), fast)).containsExactly("ahead");
    }

    @Test
    void inAReplayALeapOfYearsIsRejectedAndASmallerOneMovesNothing() {
        assertThat(verdicts(GUARDED, 0L, 0L, YEARS, 1L, DAY, 2L, 3 * YEARS, 3L))
                .containsExactly("ok", "ok", "ahead", "ok", "ok", "ok", "ahead", "ok");
        assertThat(verdicts(GUARDED, YEARS, 0L, 1L)).containsOnly("ok");
    }

    @Test
    void aRealGapCostsOneRecord() {
        assertThat(verdicts(GUARDED.maxLeap(Duration.ofHours(1)), 0L, 0L, DAY, 1L, DAY + 1, DAY + 2, 1L))
                .containsExactly("ok", "ok", "ahead", "ok", "ok", "ok", "late");
    }

    @Test
    void aClockThatWasNeverSetCostsNoOtherRecord() {
        assertThat(verdicts(GUARDED, 0L, YEARS, 0L, YEARS, YEARS)).containsOnly("ok");
        assertThat(verdicts(GUARDED, 0L, 0L, 0L, now, 0L, now)).containsOnly("ok");
    }

    /** Flink leaves a reader out of its alignment group only while it has exactly the least watermark. */
    @Test
    void aSplitWithNoRecordsHasNoWatermark() {
        Latest watermark = new Latest();

        GUARDED.createWatermarkGenerator(null).onPeriodicEmit(watermark);

        assertThat(watermark.time).isEqualTo(Long.MIN_VALUE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSplitWithNoRecordsGetsAWatermarkBeforeItCanGoIdle(boolean aligned) {
        WatermarkStrategy<Long> strategy =
                aligned ? GUARDED.withWatermarkAlignment("all", Duration.ofDays(1)) : GUARDED;
        ManualClock clock = new ManualClock();
        WatermarkGenerator<Long> generator = strategy.withIdleness(Duration.ofSeconds(10))
                .createWatermarkGenerator(new WatermarkGeneratorSupplier.Context() {
                    @Override
                    public MetricGroup getMetricGroup() {
                        return new UnregisteredMetricsGroup();
                    }

                    @Override
                    public RelativeClock getInputActivityClock() {
                        return clock;
                    }
                });
        Latest watermark = new Latest();

        generator.onPeriodicEmit(watermark);
        assertThat(watermark.time).isEqualTo(Long.MIN_VALUE);
        clock.advanceTime(Duration.ofSeconds(5));
        generator.onPeriodicEmit(watermark);
        assertThat(watermark.time).isEqualTo(Long.MIN_VALUE + 1);
    }

    @Test
    void aTimeFunctionThatThrowsIsNamedAsTheCause() throws Exception {
        OutputTag<Rejected<Ping>> tag = new OutputTag<>("bad") {};
        try (var rig = new Rig<>(
                Backend.HEAP,
                (pings, asks) -> Hulls.onPlane(pings, Ping::x, Ping::y)
                        .sideOutputRejectedData(tag)
                        .query(asks, ask -> Query.hull()))) {
            rig.send(
                    new Ping("a", 0, 0, 0),
                    GUARDED.createTimestampAssigner(null).extractTimestamp(null, 0));

            assertThat(rig.sideOutput(tag).get(0).reason())
                    .contains("timestamp function threw")
                    .doesNotContain("assign timestamps and watermarks");
        }
    }

    /** A window throws on the least time, and a broker refuses the greatest. */
    @Test
    void theAnswerToAMarkedQueryHasAUsableTimestamp() throws Exception {
        try (var rig = new Rig<>(
                Backend.HEAP,
                (pings, asks) -> Hulls.onPlane(pings, Ping::x, Ping::y).query(asks, ask -> Query.hull()))) {
            rig.send(Ask.at("a", Long.MIN_VALUE, 0, 0));
            rig.watermark(100);
            rig.send(Ask.at("a", Long.MAX_VALUE, 0, 0));

            assertThat(rig.records()).map(StreamRecord::getTimestamp).containsExactly(0L, 101L);
        }
    }

    @Test
    void anOperatorRejectsWhatIsMarked() throws Exception {
        OutputTag<Rejected<Ping>> tag = new OutputTag<>("bad") {};
        try (var rig = new Rig<>(
                Backend.HEAP,
                (pings, asks) -> Hulls.onPlane(pings, Ping::x, Ping::y)
                        .sideOutputRejectedData(tag)
                        .changes())) {
            TimestampAssigner<Long> stamper = GUARDED.createTimestampAssigner(null);
            rig.send(new Ping("a", stamper.extractTimestamp(now + YEARS, 0), 0, 0));
            rig.send(new Ping("a", stamper.extractTimestamp(null, 0), 0, 0));

            assertThat(rig.sideOutput(tag))
                    .map(Rejected::reason)
                    .satisfiesExactly(
                            reason -> assertThat(reason).contains("too far ahead"),
                            reason -> assertThat(reason).contains("no timestamp"));
        }
    }

    /** What becomes of each record, with a watermark after every one. */
    private static List<String> verdicts(GuardedWatermarks<Long> strategy, Long... times) {
        TimestampAssigner<Long> stamper = strategy.createTimestampAssigner(null);
        WatermarkGenerator<Long> generator = strategy.createWatermarkGenerator(null);
        Latest watermark = new Latest();
        List<String> verdicts = new ArrayList<>();
        for (Long time : times) {
            long stamp = stamper.extractTimestamp(time, 0);
            verdicts.add(stamp == Long.MAX_VALUE ? "ahead" : stamp <= watermark.time ? "late" : "ok");
            generator.onEvent(time, stamp, watermark);
            generator.onPeriodicEmit(watermark);
        }
        return verdicts;
    }

    private static final class Latest implements WatermarkOutput {
        private long time = Long.MIN_VALUE;

        @Override
        public void emitWatermark(Watermark mark) {
            time = Math.max(time, mark.getTimestamp());
        }

        @Override
        public void markIdle() {
            throw new AssertionError("Idleness is Flink's own business");
        }

        @Override
        public void markActive() {
            throw new AssertionError("Idleness is Flink's own business");
        }
    }
}
