package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.testing.Backend;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.flink.util.OutputTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixFilterTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final OutputTag<Rejected<Ping>> WILD = new OutputTag<>("wild") {};
    private static final FixFilter<Ping> ON_THE_PLANE =
            FixFilter.onPlane(Ping::x, Ping::y).maxSpeed(10, PATIENCE);
    private static final FixFilter<Ping> AT_SEA =
            FixFilter.onEarth(Ping::x, Ping::y).maxSpeed(30, Duration.ofDays(999));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 3 4                 | 1 2 3 4
            7                       | 7
            900 1 2 3               | 1 2 3
            900 1 2                 | 1 2
            1 900 2 3               | 1 2 3
            1 2 3 900 4             | 1 2 3 4
            1 2 3 900               | 1 2 3
            1 2 3 900 901 4 500 5   | 1 2 3 4 5
            1 2 3 900 901 902 903   | 1 2 3 900 901 902 903
            1 2 3 900 500 901 902   | 1 2 3 900 901 902
            1 2 3 900 900 900 4 5   | 1 2 3 4 5
            1 2 900 900 900 900 3   | 1 2 3
            1 2 3 900 900 900 901   | 1 2 3 900 900 900 901
            1 2 3 900 900 900       | 1 2 3 900 900 900
            1 2 3 3 3 900 3 3       | 1 2 3 3 3 3 3
            900 900 900 1 2 3       | 900 900 900 1 2 3
            """)
    void keepsTheFixesThatAgree(String track, String kept) throws Exception {
        List<Ping> passed = new Script().fixes(0, numbers(track)).play((pings, asks) -> ON_THE_PLANE.applyTo(pings));

        assertThat(passed.stream().mapToDouble(Ping::x).toArray()).isEqualTo(numbers(kept));
    }

    /** Longitudes on the equator. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10     | 0 50                       | 50
            10     | 0 0 0 0 50 50 0 0 0 0 50 0 | 50 50 50
            10     | 0                          | ''
            10     | 0 0.00001 0.00002          | ''
            60     | 0 0.008 0.016              | 0 0.008 0.016
            999999 | 50 0 51 52 0               | 50 51 52
            """)
    void aDeviceWithNoLockIsNeverBelieved(long secondsApart, String track, String kept) throws Exception {
        Script script = new Script();
        double[] longitudes = numbers(track);
        for (int i = 0; i < longitudes.length; i++) {
            script.fixes(i * secondsApart, longitudes[i]);
        }

        assertThat(script.play((pings, asks) -> AT_SEA.applyTo(pings)).stream()
                        .mapToDouble(Ping::x)
                        .toArray())
                .isEqualTo(numbers(kept));
    }

    @Test
    void copiesOfAWildFixDoNotVouchForIt() throws Exception {
        Script script = new Script().fixes(0, 1, 2, 3, 900, 4).fixes(3, 900).fixes(3, 900);

        assertThat(script.play((pings, asks) -> ON_THE_PLANE.applyTo(pings)))
                .extracting(Ping::x)
                .containsExactly(1.0, 2.0, 3.0, 4.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 600})
    void aFixInDoubtSurvivesARestoreWithOtherPatience(int seconds) throws Exception {
        try (var rig = new Rig<>(Backend.HEAP, (pings, asks) -> ON_THE_PLANE.applyTo(pings))) {
            rig.send(new Ping("a", 0, 1, 0));
            rig.watermark(0);
            rig.restartAs((pings, asks) ->
                    ON_THE_PLANE.maxSpeed(10, Duration.ofSeconds(seconds)).applyTo(pings));
            rig.watermark(PATIENCE.toMillis());
            rig.watermark(Duration.ofHours(1).toMillis());

            assertThat(rig.output()).hasSize(1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStaleRunOfAnyLengthIsWildAcrossARestore(Backend backend) throws Exception {
        FixFilter<Ping> patient = ON_THE_PLANE.maxSpeed(10, Duration.ofHours(1)).sideOutputRejectedData(WILD);
        try (var rig = new Rig<>(backend, (pings, asks) -> patient.applyTo(pings))) {
            for (int second = 0; second < 106; second++) {
                rig.send(new Ping("a", 1000L * second, second < 3 || second >= 103 ? second : 1e6, 0));
                rig.watermark(1000L * second);
                if (second == 4 || second == 60) {
                    rig.restartAs((pings, asks) -> patient.applyTo(pings));
                }
            }
            rig.watermark(Long.MAX_VALUE);

            assertThat(rig.output()).extracting(Ping::x).containsExactly(0.0, 1.0, 2.0, 103.0, 104.0, 105.0);
            assertThat(rig.sideOutput(WILD)).hasSize(100);
        }
    }

    @Test
    void aWildFixAfterALongSilenceIsCaughtByThoseThatFollow() throws Exception {
        Script script = new Script().fixes(0, 1, 2, 3).fixes(5000, 9000, 4, 5);

        assertThat(script.play((pings, asks) -> ON_THE_PLANE.applyTo(pings)))
                .extracting(Ping::x)
                .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0);
    }

    @Test
    void aBadFixThatGotInCannotLockOutFixesThatAreFarApartInTime() throws Exception {
        Script script = new Script()
                .fixes(0, 1e6)
                .fixes(100, 1)
                .fixes(200, 2)
                .fixes(300, 3)
                .fixes(400, 4);

        assertThat(script.play((pings, asks) -> ON_THE_PLANE.applyTo(pings)))
                .extracting(Ping::x)
                .containsExactly(1e6, 3.0, 4.0);
    }

    @ParameterizedTest
    @EnumSource
    void everyFixComesOutOnceAndNoneBehindTheWatermark(Backend backend) throws Exception {
        Random random = new Random(1);
        List<Ping> good = new ArrayList<>();
        List<Ping> wild = new ArrayList<>();
        try (var rig = new Rig<>(
                backend,
                (pings, asks) -> ON_THE_PLANE.sideOutputRejectedData(WILD).applyTo(pings))) {
            for (int second = 0; second < 2000; second++) {
                boolean isWild = random.nextInt(5) == 0;
                Ping fix = new Ping(
                        "key " + second % 7,
                        1000L * second,
                        isWild ? 1e5 * (second + 1) : second + random.nextDouble(),
                        0);
                (isWild ? wild : good).add(fix);
                rig.send(fix);
                rig.watermark(fix.time());
            }
            rig.watermark(Long.MAX_VALUE);

            assertThat(rig.output()).containsExactlyInAnyOrderElementsOf(good);
            assertThat(rig.sideOutput(WILD)).extracting(Rejected::record).containsExactlyInAnyOrderElementsOf(wild);
            assertThat(rig.count("numPointsWild")).isEqualTo(wild.size());
            assertThat(rig.lateResults()).isZero();
        }
    }

    @Test
    void boundsAndAccuracyRejectWithTheirReasons() throws Exception {
        FixFilter<Ping> filter = FixFilter.onEarth(Ping::x, Ping::y)
                .bounds(170, -10, -170, 10)
                .maxAccuracy(ping -> ping.time() == 4 ? 80 : Double.NaN, 50);
        try (var rig = new Rig<>(
                Backend.HEAP,
                (pings, asks) -> filter.sideOutputRejectedData(WILD).applyTo(pings))) {
            rig.send(new Ping("a", 1, 175, 0));
            rig.send(new Ping("a", 2, -170, 10));
            rig.send(new Ping("a", 3, 0, 0));
            rig.send(new Ping("a", 4, 175, 0));
            rig.watermark(4);

            assertThat(rig.output()).extracting(Ping::time).containsExactly(1L, 2L);
            assertThat(rig.sideOutput(WILD))
                    .extracting(Rejected::reason)
                    .containsExactly(
                            "Out of bounds: (0.0, 0.0)", "Inaccurate fix: it reports 80.0, over the limit of 50.0");
        }
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" "))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
