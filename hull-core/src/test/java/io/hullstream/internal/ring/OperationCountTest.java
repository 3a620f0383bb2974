package io.hullstream.internal.ring;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.testing.CountingChart;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stated bounds, shown by counting predicates on points of a circle. */
class OperationCountTest {
    private static final int PARTS = 6;

    private final CountingChart chart = new CountingChart();
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {6, 11, 16})
    void aQueryOnOneRingIsLogarithmic(int log) {
        ArrayRing ring = circle(1 << log);

        assertThat(worstCount(point -> ring.locate(point))).isLessThanOrEqualTo(log + 4);
        assertThat(worstCount(point -> Searches.cornerAt(ring, point))).isLessThanOrEqualTo(log + 3);
        assertThat(worstCount(point -> ring.greatest(chart))).isLessThanOrEqualTo(2L * log + 4);
        assertThat(worstCount(point -> Sight.leftTangent(ring, point))).isLessThanOrEqualTo(3L * log + 8);
        assertThat(worstCount(point -> Sight.distance(ring, point))).isLessThanOrEqualTo(8L * log + 16);
        assertThat(worstCount(point -> crossThroughTheMiddle(ring, point))).isLessThanOrEqualTo(10L * log + 24);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 12, 16})
    void aQueryOverBucketsIsPolylogarithmic(int log) {
        Ring ring = JointRing.of(
                chart,
                Stream.generate(() -> circle((1 << log) / PARTS)).limit(PARTS).toList());
        ring.start();

        assertThat(worstCount(point -> ring.locate(point))).isLessThanOrEqualTo(7L * PARTS * log);
        assertThat(worstCount(point -> Sight.distance(ring, point))).isLessThanOrEqualTo(7L * PARTS * log * log);
        assertThat(worstCount(point -> crossThroughTheMiddle(ring, point)))
                .isLessThanOrEqualTo(14L * PARTS * log * log);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 12, 15})
    void mergingAndIntersectingAreLinear(int log) {
        ArrayRing first = circle(1 << log);
        ArrayRing second = circle(1 << log);
        long vertices = first.size() + second.size();

        assertThat(chart.countOf(JointRing.of(chart, List.of(first, second))::flatten))
                .isLessThan(9 * vertices);
        assertThat(chart.countOf(() -> Intersection.of(first, second))).isLessThan(30 * vertices);
        assertThat(chart.countOf(() -> Intersection.exists(first, second))).isBetween(vertices, 30 * vertices);
    }

    private static void crossThroughTheMiddle(Ring ring, Vertex point) {
        Transversal line = new Transversal(ring, point, new Vertex(0, 0));
        line.entry();
        line.exit();
    }

    private long worstCount(Consumer<Vertex> query) {
        return Stream.generate(() -> onCircle(1 + Math.scalb(1.0, -random.nextInt(30))))
                .limit(200)
                .mapToLong(point -> chart.countOf(() -> query.accept(point)))
                .max()
                .orElseThrow();
    }

    private ArrayRing circle(int count) {
        return ArrayRing.of(
                chart, Stream.generate(() -> onCircle(1)).limit(count).toList());
    }

    private Vertex onCircle(double radius) {
        double angle = random.nextDouble(2 * Math.PI);
        return new Vertex(radius * Math.cos(angle), radius * Math.sin(angle));
    }
}
