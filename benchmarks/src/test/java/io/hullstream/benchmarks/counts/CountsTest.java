package io.hullstream.benchmarks.counts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** The benchmark's counts at small sizes. They are the same on every run and machine. */
class CountsTest {
    private static final int SMALL = 10;

    /** As many changes at each size as one round of 2^16 points makes. */
    static final class FewPathCounts extends PathCounts {
        FewPathCounts() {
            super(16);
        }
    }

    /** The counts at two sizes. */
    private record Growth(Map<String, Number> small, Map<String, Number> large) {
        static Growth upTo(int log, Class<? extends IntFunction<Map<String, Number>>> family) throws Exception {
            IntFunction<Map<String, Number>> counts = new MeteredLoader().create(family);
            return new Growth(counts.apply(SMALL), counts.apply(log));
        }

        double of(String name) {
            return large.get(name).doubleValue() / small.get(name).doubleValue();
        }
    }

    @Test
    void aPathOf64TimesThePointsTakesAboutAsManyStepsToChange() throws Exception {
        Growth growth = Growth.upTo(16, FewPathCounts.class);

        assertThat(growth.of("two_stacks.change")).as("the amortised method").isGreaterThan(60);
        assertThat(growth.of("monotone_path.change")).isLessThan(1.02);
        assertThat(growth.of("simple_path.change")).isLessThan(1.05);
        assertThat(growth.of("monotone_stack.change")).isLessThan(1.1);
        assertThat(growth.of("monotone_stack.covered.list")).isEqualTo(1);
        assertThat(growth.of("monotone_path.search")).isLessThan(2);
        assertThat(growth.of("monotone_path.covered.list")).isLessThan(2);
    }

    @Test
    void queuesListInTheTimeOfTheHullAloneAndBridgesDoNot() throws Exception {
        Growth growth = Growth.upTo(13, SetCounts.class);

        assertThat(growth.of("queues.covered.list")).isEqualTo(1);
        assertThat(growth.of("rank_queues.covered.list")).isEqualTo(1);
        assertThat(growth.of("queues.list_per_vertex")).isLessThanOrEqualTo(1);
        assertThat(growth.of("rank_queues.list_per_vertex")).isLessThanOrEqualTo(1);
        assertThat(growth.of("eilice.covered.list")).isStrictlyBetween(1.0, 1.3);
        assertThat(growth.of("ranks.covered.list")).isStrictlyBetween(1.0, 1.3);
    }
}
