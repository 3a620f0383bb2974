package io.hullstream.benchmarks.encounters;

import io.hullstream.geometry.Space;
import java.time.Duration;
import java.util.Random;
import org.apache.flink.api.java.tuple.Tuple4;

/**
 * Vessels on the plane, one to a square kilometre, that report in turn every ten seconds. Each sails at 5 m/s, and
 * turns by a random angle at each fix.
 */
final class Traffic implements Load {
    private static final long serialVersionUID = 1L;
    private static final long PERIOD_MILLIS = 10_000;
    private static final int FIXES_IN_WINDOW = 10;
    private static final double SPACING_METRES = 1000;
    private static final double STEP_METRES = 50;
    private static final double TURN_RADIANS = 0.3;

    private final int vessels;
    private final Random random = new Random(1);
    private final double[] x;
    private final double[] y;
    private final double[] heading;

    Traffic(int vessels) {
        double side = SPACING_METRES * Math.sqrt(vessels);
        this.vessels = vessels;
        this.x = random.doubles(vessels, 0, side).toArray();
        this.y = random.doubles(vessels, 0, side).toArray();
        this.heading = random.doubles(vessels, 0, 2 * Math.PI).toArray();
    }

    @Override
    public Space space() {
        return Space.PLANE;
    }

    @Override
    public Duration window() {
        return Duration.ofMillis(FIXES_IN_WINDOW * PERIOD_MILLIS);
    }

    @Override
    public int vessels() {
        return vessels;
    }

    @Override
    public long recordsToWarmUp() {
        return (FIXES_IN_WINDOW + 2L) * vessels;
    }

    @Override
    public long timeOf(long record) {
        return record * PERIOD_MILLIS / vessels;
    }

    @Override
    public Tuple4<Long, Long, Double, Double> map(Long record) {
        int vessel = (int) (record % vessels);
        heading[vessel] += TURN_RADIANS * random.nextGaussian();
        x[vessel] += STEP_METRES * Math.cos(heading[vessel]);
        y[vessel] += STEP_METRES * Math.sin(heading[vessel]);
        return Tuple4.of((long) vessel, timeOf(record), x[vessel], y[vessel]);
    }
}
