package io.hullstream.internal.exact;

/** The one planar predicate of degree three, exact for all finite doubles. */
public final class PlaneCrossing {
    /**
     * With u = 2^-53, an area is off by less than 5u of its two products' sizes, as in {@link PlanePredicates}. The
     * offset, the product with it and the last subtraction add u each. 16u leaves room for rounding the bound.
     */
    private static final double RELATIVE_ERROR = 0x1p-49;

    private PlaneCrossing() {}

    /**
     * Compares with x the first coordinate of the point where the lines ab and cd meet, as -1, 0 or 1. Both c and d
     * must lie strictly on one side of ab, and c nearer. The point is then a weighted mean of c and d, with the weights
     * |area(a, b, d)| and -|area(a, b, c)|, whose sum is positive.
     */
    public static int compareX(
            double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy, double x) {
        double nearLeft = (bx - ax) * (cy - ay);
        double nearRight = (by - ay) * (cx - ax);
        double farLeft = (bx - ax) * (dy - ay);
        double farRight = (by - ay) * (dx - ax);
        double value = Math.abs(farLeft - farRight) * (cx - x) - Math.abs(nearLeft - nearRight) * (dx - x);
        double sizes = (Math.abs(farLeft) + Math.abs(farRight)) * Math.abs(cx - x)
                + (Math.abs(nearLeft) + Math.abs(nearRight)) * Math.abs(dx - x);
        // What an area lost to underflow is magnified by its offset. An overflow makes the comparison fail.
        double underflow = Double.MIN_NORMAL * (1 + Math.abs(cx - x) + Math.abs(dx - x));
        if (Math.abs(value) > RELATIVE_ERROR * sizes + underflow) {
            return value > 0 ? 1 : -1;
        }
        Dyadic far = doubledArea(ax, ay, bx, by, dx, dy).abs();
        Dyadic near = doubledArea(ax, ay, bx, by, cx, cy).abs();
        return far.times(Dyadic.difference(cx, x))
                .minus(near.times(Dyadic.difference(dx, x)))
                .signum();
    }

    /** Twice the signed area of the triangle abc. */
    public static Dyadic doubledArea(double ax, double ay, double bx, double by, double cx, double cy) {
        return Dyadic.difference(bx, ax)
                .times(Dyadic.difference(cy, ay))
                .minus(Dyadic.difference(by, ay).times(Dyadic.difference(cx, ax)));
    }
}
