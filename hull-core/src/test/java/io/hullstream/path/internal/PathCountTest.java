package io.hullstream.path.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.internal.chain.Chain;
import io.hullstream.internal.chain.TreeChain;
import io.hullstream.internal.ring.Vertex;
import io.hullstream.testing.CountingChart;
import io.hullstream.testing.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No one change takes more than a fixed number of predicates, and every step of a merge takes at most a few. */
class PathCountTest {
    private static final long MOST_FOR_A_MONOTONE_CHANGE = 500;
    private static final long MOST_FOR_A_SIMPLE_CHANGE = 1200;

    private final CountingChart chart = new CountingChart();
    private long most;

    @ParameterizedTest
    @ValueSource(ints = {10, 13, 16})
    void aMonotoneDequeNeverStalls(int log) {
        PathDeque path = PathDeque.monotone(chart);
        exercise(
                path,
                IntStream.range(0, 2 << log).mapToObj(PathCountTest::onParabola).toList(),
                60L * log + 600);

        assertThat(most).isLessThanOrEqualTo(MOST_FOR_A_MONOTONE_CHANGE);
    }

    @ParameterizedTest
    @CsvSource({"10, PARABOLA", "16, PARABOLA", "10, ROUND_SPIRAL", "16, ROUND_SPIRAL", "10, MAZE", "15, MAZE"})
    void aSimpleDequeNeverStalls(int log, Paths kind) {
        exercise(
                PathDeque.simple(chart),
                kind.sample(new Random(1), 2 << log).stream()
                        .map(point -> new Vertex(point.x(), point.y()))
                        .toList(),
                60L * log + 1200);

        assertThat(most).isLessThanOrEqualTo(MOST_FOR_A_SIMPLE_CHANGE);
    }

    /** The chain is of each length in turn, so that the point meets every stage of every merge. */
    @ParameterizedTest
    @CsvSource({"10, true", "16, true", "10, false", "16, false"})
    void aPointThatCoversAllOfADequeComesAndGoesAtEitherEnd(int log, boolean monotone) {
        PathDeque path = monotone ? PathDeque.monotone(chart) : PathDeque.simple(chart);
        for (int i = 0; i < 1 << log; i++) {
            Vertex next = onParabola(i);
            change(() -> path.add(next, false));
            for (boolean first : List.of(true, false)) {
                change(() -> path.add(new Vertex(first ? -1 : next.x() + 1, -1e18), first));
                change(() -> path.remove(first));
            }
        }

        assertThat(most).isLessThanOrEqualTo(monotone ? MOST_FOR_A_MONOTONE_CHANGE : MOST_FOR_A_SIMPLE_CHANGE);
    }

    /** Runs of one kind of change, of all lengths, so that each meets a rebuilding at every stage. */
    @ParameterizedTest
    @ValueSource(ints = {7, 9, 12})
    void noOrderOfChangesLetsAStackRunOut(int log) {
        PathDeque path = PathDeque.monotone(chart);
        Random random = new Random(1);
        int low = 0;
        int high = 0;
        for (int run = 0; run < 1 << (20 - log); run++) {
            boolean front = random.nextBoolean();
            boolean adds = random.nextInt(2 << log) >= high - low;
            for (int left = random.nextInt(1 << (log - 1)); left > 0 && (adds || low < high); left--) {
                Vertex next = onParabola(front ? low - 1 : high);
                change(adds ? () -> path.add(next, front) : () -> path.remove(front));
                int growth = adds ? 1 : -1;
                low -= front ? growth : 0;
                high += front ? 0 : growth;
            }
        }

        assertThat(most).isLessThanOrEqualTo(MOST_FOR_A_MONOTONE_CHANGE);
    }

    /**
     * One point covers a long chain, and comes and goes. While it is there, the hull is small and so are the queries.
     */
    @ParameterizedTest
    @ValueSource(ints = {10, 13, 16})
    void aStackNeverStallsAndAnswersInLogOfTheHull(int log) {
        StackChain chain = new StackChain(chart, Chain.LOWER);
        int count = 1 << log;
        IntStream.range(0, count).forEach(i -> change(() -> chain.push(onParabola(i))));
        for (int turn = 0; turn < 100; turn++) {
            change(() -> chain.push(new Vertex(count, -1)));
            List<Vertex> vertices = new ArrayList<>();
            assertThat(chart.countOf(() -> new TreeChain(chart, chain.edges(), Chain.LOWER).collect(vertices)))
                    .isLessThanOrEqualTo(20);
            assertThat(vertices).hasSize(2);
            change(chain::pop);
        }
        // This one leaves half of the chain, which takes as many later points to settle.
        change(() -> chain.push(new Vertex(count, 0.75 * count * count)));
        IntStream.range(1, count).forEach(i -> change(() -> chain.push(onParabola(count + i))));
        IntStream.range(0, 2 * count).forEach(i -> change(chain::pop));

        assertThat(most).isLessThanOrEqualTo(2 * MOST_FOR_A_MONOTONE_CHANGE);
    }

    /** While the first dip is being settled, the second covers all since, so later points queue up in the deque. */
    @ParameterizedTest
    @ValueSource(ints = {10, 13, 16})
    void aStackNeverStallsWhilePointsQueueUp(int log) {
        StackRing stack = new StackRing(chart);
        int count = 1 << log;
        IntStream.range(0, count).forEach(i -> change(() -> stack.push(onParabola(i))));
        for (int i = 0; i < count; i++) {
            double sinceDip = i < count / 8 ? i : i - count / 8;
            Vertex point = new Vertex(count + i, (0.75 * count + i) * count + sinceDip * sinceDip);
            change(() -> stack.push(point));
        }
        IntStream.range(0, 2 * count).forEach(i -> change(stack::pop));

        assertThat(most).isLessThanOrEqualTo(2 * MOST_FOR_A_MONOTONE_CHANGE);
    }

    /** Fills with half of a path, slides over the rest, rocks at each size, and drains from the far end. */
    private void exercise(PathDeque path, List<Vertex> points, long mostForAQuery) {
        int half = points.size() / 2;
        for (int i = 0; i < points.size(); i++) {
            Vertex point = points.get(i);
            change(() -> path.add(point, false));
            change(() -> path.remove(false));
            change(() -> path.add(point, false));
            if (i >= half) {
                change(() -> path.remove(true));
            }
            if (i % 101 == 0) {
                assertThat(chart.countOf(() -> path.ring().greatest(chart))).isLessThanOrEqualTo(mostForAQuery);
            }
        }
        IntStream.range(0, half).forEach(i -> change(() -> path.remove(true)));
        assertThat(path.isEmpty()).isTrue();
    }

    private void change(Runnable change) {
        most = Math.max(most, chart.countOf(change));
    }

    private static Vertex onParabola(int i) {
        return new Vertex(i, (double) i * i);
    }
}
