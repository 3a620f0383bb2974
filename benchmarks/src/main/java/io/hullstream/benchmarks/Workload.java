package io.hullstream.benchmarks;

import java.time.Duration;
import java.util.SplittableRandom;

/** Keys that wander round their homes, made before the clock starts. Each sends a record a second. */
final class Workload {
    /** Records are out of order by less than this. */
    static final Duration DISORDER = Duration.ofSeconds(2);

    private static final long MILLIS_PER_ROUND = 1000;
    private static final double STEP_DEGREES = 1e-4;

    /** The share of its way home that a key goes in each step, which keeps it within some 25 steps of home. */
    private static final double PULL = 0.01;

    private final int keys;
    private final int recordsPerQuery;
    private final long[] times;
    private final double[] xs;
    private final double[] ys;

    Workload(int keys, int size, int recordsPerQuery) {
        this.keys = keys;
        this.recordsPerQuery = recordsPerQuery;
        this.times = new long[size];
        this.xs = new double[size];
        this.ys = new double[size];
        SplittableRandom random = new SplittableRandom(1);
        double[] homeXs = random.doubles(keys, -170, 170).toArray();
        double[] homeYs = random.doubles(keys, -60, 60).toArray();
        for (int i = 0; i < size; i++) {
            times[i] = i / keys * MILLIS_PER_ROUND + random.nextLong(MILLIS_PER_ROUND);
            xs[i] = step(i < keys ? homeXs[i] : xs[i - keys], homeXs[i % keys], random);
            ys[i] = step(i < keys ? homeYs[i] : ys[i - keys], homeYs[i % keys], random);
        }
    }

    private static double step(double from, double home, SplittableRandom random) {
        return from + STEP_DEGREES * random.nextGaussian() + PULL * (home - from);
    }

    int size() {
        return times.length;
    }

    Event event(int index) {
        int key = index % keys;
        boolean query = (index / keys + key) % recordsPerQuery == recordsPerQuery - 1;
        return new Event(key, times[index], xs[index], ys[index], query);
    }
}
