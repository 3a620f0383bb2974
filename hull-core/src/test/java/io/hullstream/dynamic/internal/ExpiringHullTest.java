package io.hullstream.dynamic.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.testing.PlanePoints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpiringHullTest {
    private final Random random = new Random(1);
    private final ExpiringHull hull = new ExpiringHull(Space.PLANE, List.of(), List.of());

    @ParameterizedTest
    @EnumSource(names = {"SMALL_GRID", "SQUARE", "CIRCLE", "PARABOLA"})
    void isRightAtEveryTimeWithDeadlinesOutOfOrder(PlanePoints kind) {
        List<Lease> leases = new ArrayList<>();
        for (int time = 0; time < 1500; time++) {
            long now = time;
            if (time < 1000) {
                Point point = kind.sample(random, 1).get(0);
                leases.add(new Lease(
                        now + (random.nextInt(5) == 0 ? random.nextLong(1, 400) : 400), point.x(), point.y()));
                hull.add(leases.get(leases.size() - 1));
            }
            hull.expire(now, lease -> {});
            leases.removeIf(lease -> lease.deadline() <= now);
            assertThat(hull.toPolygon())
                    .isEqualTo(ConvexPolygon.of(
                            Space.PLANE,
                            leases.stream()
                                    .map(lease -> new Point(lease.x(), lease.y()))
                                    .toList()));
        }
        assertThat(hull.runs()).isEmpty();
    }

    /** On a circle nothing can be left out. Each lease that is put into a run is one insertion, and one write. */
    @ParameterizedTest
    @ValueSource(ints = {8, 11, 14})
    void aPointIsPutIntoLogarithmicallyManyRuns(int log) {
        int window = 1 << log;
        Set<Run> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        long written = 0;
        for (int time = 0; time < 2 * window; time++) {
            double angle = random.nextDouble(2 * Math.PI);
            hull.expire(time, lease -> {});
            hull.add(new Lease(
                    time + (time % 7 == 0 ? random.nextLong(1, window) : window), Math.cos(angle), Math.sin(angle)));
            written += hull.runs().stream()
                    .filter(seen::add)
                    .mapToInt(run -> run.leases().size())
                    .sum();
            assertThat(hull.runs().size()).isLessThanOrEqualTo(log);
        }
        assertThat(written).isBetween(2L * window - ExpiringHull.HEAD_CAPACITY * 20, 2L * window * log);
    }

    @Test
    void aTrackThatStaysNearHomeKeepsFarLessThanItsWindow() {
        int window = 100_000;
        for (int time = 0; time < 2 * window; time++) {
            hull.expire(time, lease -> {});
            hull.add(new Lease(time + window, random.nextGaussian(), random.nextGaussian()));
        }
        assertThat(hull.runs().stream().mapToInt(run -> run.leases().size()).sum())
                .isLessThan(window / 200);
    }
}
