package io.hullstream.incremental.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.internal.ring.ArrayRing;
import io.hullstream.internal.ring.Ring;
import io.hullstream.internal.ring.Vertex;
import io.hullstream.testing.CountingChart;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrowingHullTest {
    private static final int VERTICES = 16_000;
    private static final int POINTS_PER_SAVE = 1000;

    private final CountingChart chart = new CountingChart();
    private final List<Vertex> circle = onCircle(1, VERTICES);

    /** A hull of one point, whose chart all that it grows into inherits. */
    private static final class Counted extends GrowingHull {
        Counted(CountingChart chart, Vertex first) {
            super(BucketedHull.of(List.of(), polygonOf(Space.PLANE, ArrayRing.of(chart, List.of(first)))));
        }
    }

    @Test
    void insertionsAndSavesTakeAtMostThreeTimesThePredicatesOfAnIncrementalHull() {
        long incremental = chart.countOf(() -> new BlockedRing(chart, circle));

        assertThat(chart.countOf(this::grown)).isBetween(incremental, 3 * incremental);
    }

    /** Just inside the circle, where no box of the interior answers, and outside it. */
    @ParameterizedTest
    @ValueSource(doubles = {0.9999, 1.1})
    void queriesTakeAboutThePredicatesOfAnIncrementalHull(double radius) {
        List<Vertex> probes = onCircle(radius, 1000);
        Ring ring = new BlockedRing(chart, circle).ring();
        GrowingHull hull = grown();

        long incremental = chart.countOf(() -> probes.forEach(ring::locate));
        assertThat(chart.countOf(() -> probes.forEach(probe -> hull.locate(probe.x(), probe.y()))))
                .isBetween(incremental / 2, incremental * 11 / 10);
    }

    @Test
    void aHullThatIsLoadedForOneRecordBuildsNoIndex() {
        GrowingHull loaded = new GrowingHull(grown().buckets());

        assertThat(chart.countOf(() -> loaded.add(2, 2))).isBetween(1L, VERTICES / 4L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, POINTS_PER_SAVE})
    void bucketsDoubleInSizeAndAVertexIsRewrittenLogarithmicallyOften(int pointsPerSave) {
        GrowingHull hull = new GrowingHull(BucketedHull.empty(Space.PLANE));
        List<ConvexPolygon> before = List.of();
        long written = 0;
        for (int start = 0; start < VERTICES; start += pointsPerSave) {
            circle.subList(start, start + pointsPerSave).forEach(point -> hull.add(point.x(), point.y()));
            List<ConvexPolygon> after = hull.buckets().buckets();
            for (int i = 0; i < after.size(); i++) {
                int size = after.get(i).vertexCount();
                written += i < before.size() && before.get(i) == after.get(i) ? 0 : size;
                assertThat(i == 0 || after.get(i - 1).vertexCount() >= 2 * size).isTrue();
            }
            assertThat(hull.buckets().head().vertexCount()).isLessThanOrEqualTo(BucketedHull.HEAD_CAPACITY);
            before = after;
        }

        int levels = 8; // From the head's 64 vertices to 16,384.
        assertThat(written).isBetween((long) VERTICES, (long) VERTICES * levels);
    }

    @Test
    void pointsThatAreCoveredDoNotPileUpBetweenSaves() {
        GrowingHull hull = new GrowingHull(BucketedHull.empty(Space.PLANE));
        for (int i = 0; i < 50_000; i++) {
            double angle = i / 40.0;
            hull.add((100 + angle) * Math.cos(angle), (100 + angle) * Math.sin(angle));
        }

        assertThat(hull.heapBytes()).isLessThan(6 * hull.toPolygon().vertexCount() * Vertex.HEAP_BYTES);
    }

    /** Circles that widen and drift east. On the Earth they leave their first chart, and the widest become global. */
    @ParameterizedTest
    @CsvSource({"PLANE, 20, 60, false", "EARTH, 0.01, 0, false", "EARTH, 20, 110, false", "EARTH, 20, 170, true"})
    void answersAsTheBucketsAloneDo(Space space, double radius, double drift, boolean global) {
        int count = 3000;
        Random random = new Random(1);
        BucketedHull plain = BucketedHull.empty(space);
        GrowingHull hull = new GrowingHull(plain);
        int largest = 0;
        for (int i = 0; i < count; i++) {
            double angle = random.nextDouble(2 * Math.PI);
            double reach = radius * (random.nextInt(4) == 0 ? 0.999 : 1);
            Point point = new Point(drift * (i / 500) / 5 - 80 + reach * Math.cos(angle), reach * Math.sin(angle));
            BucketedHull saved = i % 7 == 0 ? hull.buckets() : null;
            BucketedHull next = plain.with(point.x(), point.y());

            assertThat(hull.distance(point.x(), point.y())).isEqualTo(plain.distance(point.x(), point.y()));
            assertThat(hull.covers(point.x(), point.y())).isEqualTo(next == plain);
            assertThat(hull.add(point.x(), point.y())).isEqualTo(next != plain);
            if (saved != null) {
                assertThat(hull.buckets() == saved).isEqualTo(next == plain);
                assertThat(hull.buckets().toPolygon())
                        .isEqualTo(hull.toPolygon())
                        .isEqualTo(next.toPolygon());
            }
            plain = next;
            largest = Math.max(largest, plain.size());
        }

        assertThat(largest).isGreaterThan(4 * BucketedHull.HEAD_CAPACITY);
        assertThat(hull.isGlobal()).isEqualTo(global);
    }

    private GrowingHull grown() {
        GrowingHull hull = new Counted(chart, circle.get(0));
        for (int start = 0; start < VERTICES; start += POINTS_PER_SAVE) {
            circle.subList(start, start + POINTS_PER_SAVE).forEach(point -> hull.add(point.x(), point.y()));
            hull.buckets();
        }
        return hull;
    }

    private static List<Vertex> onCircle(double radius, int count) {
        return new Random(count)
                .doubles(count, 0, 2 * Math.PI)
                .mapToObj(angle -> new Vertex(radius * Math.cos(angle), radius * Math.sin(angle)))
                .toList();
    }
}
