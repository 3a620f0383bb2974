package io.hullstream.testing;

import io.hullstream.geometry.Point;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Kinds of planar point sets that break hull code. */
public enum PlanePoints {
    /** Repeats, equal x and collinear runs. */
    SMALL_GRID,
    /** One line of a grid, of any slope. */
    COLLINEAR,
    SQUARE,
    /** Every point a vertex. */
    CIRCLE,
    /** Integer points in convex position, so that queries meet their edges exactly. */
    PARABOLA,
    /** A few ulps from the diagonal, where floating-point determinants have the wrong sign. */
    NEAR_DIAGONAL,
    /** Differences and products overflow. */
    HUGE,
    /** Products underflow. */
    SUBNORMAL,
    MIXED_MAGNITUDES;

    public List<Point> sample(Random random, int count) {
        int stepX = random.nextInt(-2, 3);
        int stepY = random.nextInt(-2, 3);
        return Stream.generate(() -> next(random, stepX, stepY)).limit(count).toList();
    }

    /** A point to ask about: one of the set's, a midpoint of two, a neighbouring double or a new one. */
    public Point probe(Random random, List<Point> points) {
        Point a = points.get(random.nextInt(points.size()));
        Point b = points.get(random.nextInt(points.size()));
        return switch (random.nextInt(6)) {
            case 0 -> a;
            case 1 -> new Point(a.x() / 2 + b.x() / 2, a.y() / 2 + b.y() / 2);
            case 2 -> new Point(Math.nextAfter(a.x(), random.nextBoolean() ? 0 : Double.MAX_VALUE), a.y());
            case 3 -> this == HUGE ? b : new Point(2 * a.x() - b.x(), 2 * a.y() - b.y());
            default -> sample(random, 1).get(0);
        };
    }

    private Point next(Random random, int stepX, int stepY) {
        int whole = random.nextInt(-150, 151);
        double angle = random.nextDouble(2 * Math.PI);
        return switch (this) {
            case SMALL_GRID -> new Point(random.nextInt(-3, 4), random.nextInt(-3, 4));
            case COLLINEAR -> new Point(stepX * (whole % 6), stepY * (whole % 6));
            case SQUARE -> new Point(random.nextDouble(-1, 1), random.nextDouble(-1, 1));
            case CIRCLE -> new Point(1000 * Math.cos(angle), 1000 * Math.sin(angle));
            case PARABOLA -> new Point(whole, whole * whole);
            case NEAR_DIAGONAL ->
                new Point(nudged(random, 0.5 + whole % 4 * 11.5), nudged(random, 0.5 + whole % 4 * 11.5));
            case HUGE ->
                new Point(
                        random.nextInt(-4, 5) / 4.0 * Double.MAX_VALUE, random.nextInt(-4, 5) / 4.0 * Double.MAX_VALUE);
            case SUBNORMAL ->
                new Point(random.nextInt(-9, 10) * Double.MIN_VALUE, random.nextInt(-9, 10) * Double.MIN_VALUE);
            case MIXED_MAGNITUDES -> new Point(anyMagnitude(random), anyMagnitude(random));
        };
    }

    private static double nudged(Random random, double value) {
        return value + random.nextInt(-4, 5) * Math.ulp(value);
    }

    private static double anyMagnitude(Random random) {
        return Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1070, 1020));
    }
}
