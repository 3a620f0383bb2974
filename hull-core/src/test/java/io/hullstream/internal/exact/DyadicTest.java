package io.hullstream.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DyadicTest {
    /** IEEE 754 rounds each operation correctly too, so the two must agree to the bit, past both ends of the range. */
    @Test
    void roundsAsTheHardwareDoes() {
        Random random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            double a = Math.scalb(random.nextDouble(1, 2), random.nextInt(-1074, 1024)) * (round % 2 == 0 ? 1 : -1);
            double b = Math.scalb((double) random.nextLong(1, 1L << random.nextInt(1, 54)), random.nextInt(-1074, 970));

            assertThat(Dyadic.of(a).plus(Dyadic.of(b)).toDouble()).isEqualTo(a + b);
            assertThat(Dyadic.of(a).times(b).toDouble()).isEqualTo(a * b);
            assertThat(Dyadic.of(a).over(Dyadic.of(b))).isEqualTo(a / b);
            assertThat(Dyadic.of(b).approximateRoot().toDouble())
                    .isCloseTo(Math.sqrt(b), within(Math.ulp(Math.sqrt(b))));
        }
    }
}
