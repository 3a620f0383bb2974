package io.hullstream.dynamic.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.internal.ring.CountingChart;
import io.hullstream.internal.ring.Sight;
import io.hullstream.internal.ring.Vertex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Eilice's worst-case bounds, shown by counting predicates. */
class BagTest {
    private final CountingChart chart = new CountingChart();

    /** On a circle every point is a vertex, and in order of angle the tree must keep rotating. */
    @ParameterizedTest
    @CsvSource({"6, true", "10, true", "14, true", "10, false", "14, false"})
    void noChangeOrQueryExceedsItsBound(int log, boolean shuffled) {
        List<Vertex> points = IntStream.range(0, 1 << log)
                .mapToDouble(i -> 2 * Math.PI * i / (1 << log))
                .mapToObj(angle -> new Vertex(Math.cos(angle), Math.sin(angle)))
                .collect(Collectors.toCollection(ArrayList::new));
        if (shuffled) {
            Collections.shuffle(points, new Random(1));
        }
        Bag bag = new Bag(chart);

        assertThat(worstCount(points, bag::add)).isLessThanOrEqualTo(6L * log * log);
        assertThat(worstCount(points, point -> bag.ring().locate(point))).isLessThanOrEqualTo(16L * log);
        assertThat(worstCount(points, point -> Sight.distance(bag.ring(), new Vertex(2 * point.x(), 2 * point.y()))))
                .isLessThanOrEqualTo(36L * log);
        assertThat(worstCount(points, bag::remove)).isLessThanOrEqualTo(6L * log * log);
        assertThat(bag.isEmpty()).isTrue();
    }

    private long worstCount(List<Vertex> points, Consumer<Vertex> operation) {
        return points.stream()
                .mapToLong(point -> chart.countOf(() -> operation.accept(point)))
                .max()
                .orElseThrow();
    }
}
