package io.hullstream.path.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.internal.chain.Chain;
import io.hullstream.internal.plane.Plane;
import io.hullstream.internal.ring.Vertex;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StrandTest {
    private static final List<Stop> PARABOLA = IntStream.range(-20_000, 20_000)
            .mapToObj(i -> new Stop(new Vertex(i, (double) i * i), i))
            .toList();

    @Test
    void itStaysBalancedAsItIsJoinedAndCutAtBothEnds() {
        Random random = new Random(1);
        int low = PARABOLA.size() / 2;
        int high = low + 100;
        Strand strand = between(low, high);
        for (int round = 0; round < 300; round++) {
            int newLow = low - random.nextInt(5, 60);
            int newHigh = high + random.nextInt(5, 60);
            strand = between(newLow, low)
                    .followedBy(strand)
                    .finish()
                    .followedBy(between(high, newHigh))
                    .finish();
            low = newLow + random.nextInt(20);
            high = newHigh - random.nextInt(20);
            strand = strand.cut(Plane.CHART, PARABOLA.get(low), PARABOLA.get(high - 1))
                    .finish();

            assertThat(checkedHeight(strand)).isLessThan(20);
            assertThat(List.of(strand.earliest(), strand.latest()))
                    .containsExactly(PARABOLA.get(low), PARABOLA.get(high - 1));
        }
    }

    private static Strand between(int low, int high) {
        return Strand.of(Plane.CHART, Chain.LOWER, PARABOLA.subList(low, high));
    }

    private static int checkedHeight(Strand strand) {
        if (strand.isLeaf()) {
            return 0;
        }
        int left = checkedHeight(strand.left());
        int right = checkedHeight(strand.right());
        assertThat(left - right).isBetween(-1, 1);
        return 1 + Math.max(left, right);
    }
}
