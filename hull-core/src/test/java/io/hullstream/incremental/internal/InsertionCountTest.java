package io.hullstream.incremental.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.internal.ring.ArrayRing;
import io.hullstream.internal.ring.Vertex;
import io.hullstream.testing.CountingChart;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InsertionCountTest {
    private final CountingChart chart = new CountingChart();

    @Test
    void anEdgeListOfASpiralStaysAsShortAsItsHull() {
        EdgeList edges =
                new EdgeList(ArrayRing.of(chart, List.of(new Vertex(0, 0), new Vertex(1, 0), new Vertex(0, 1))));
        for (int i = 2; i < 10_000; i++) {
            Vertex point = new Vertex(i * Math.cos(i * Math.PI / 4), i * Math.sin(i * Math.PI / 4));

            assertThat(chart.countOf(() -> edges.add(point, (from, to) -> {}, (from, to) -> {})))
                    .isLessThanOrEqualTo(10);
            assertThat(edges.length()).isLessThanOrEqualTo(20);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 16})
    void blocksTakeLogarithmicallyManyPredicates(int log) {
        List<Vertex> points = new Random(1)
                .doubles(1 << log, 0, 2 * Math.PI)
                .mapToObj(angle -> new Vertex(Math.cos(angle), Math.sin(angle)))
                .toList();

        assertThat(chart.countOf(() -> new BlockedRing(chart, points)) >> log).isLessThanOrEqualTo(log + 8);
    }
}
