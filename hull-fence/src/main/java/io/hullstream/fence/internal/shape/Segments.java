package io.hullstream.fence.internal.shape;

import io.hullstream.internal.exact.PlanePredicates;

/** Tests on straight segments ab and cd of the plane. */
public final class Segments {
    /** Far more than the rounding error of a determinant, as a share of its terms. */
    private static final double ROUNDING = 0x1p-48;

    private Segments() {}

    /** Whether two segments cross or touch, exactly. Either may be a single point. */
    static boolean meet(double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
        return overlap(ax, bx, cx, dx, 0)
                && overlap(ay, by, cy, dy, 0)
                && PlanePredicates.turn(ax, ay, bx, by, cx, cy) * PlanePredicates.turn(ax, ay, bx, by, dx, dy) <= 0
                && PlanePredicates.turn(cx, cy, dx, dy, ax, ay) * PlanePredicates.turn(cx, cy, dx, dy, bx, by) <= 0;
    }

    /** Whether the interval between a and b comes within {@code pad} of the interval between c and d. */
    static boolean overlap(double a, double b, double c, double d, double pad) {
        return (a < b ? a : b) - pad <= (c < d ? d : c) && (c < d ? c : d) <= (a < b ? b : a) + pad;
    }

    /**
     * 1 if c is certainly left of the line ab, even when moved by up to the pads; -1 if it is certainly right of it;
     * otherwise 0, as also after an overflow.
     */
    static int side(double ax, double ay, double bx, double by, double cx, double cy, double padX, double padY) {
        double left = (bx - ax) * (cy - ay);
        double right = (by - ay) * (cx - ax);
        double pad = Math.abs(bx - ax) * padY + Math.abs(by - ay) * padX;
        double margin = pad + ROUNDING * (Math.abs(left) + Math.abs(right) + pad) + Double.MIN_NORMAL;
        return left - right > margin ? 1 : right - left > margin ? -1 : 0;
    }

    /** Whether the line ab certainly misses a padded box. The array holds least x, least y, greatest x, greatest y. */
    public static boolean lineMisses(
            double ax, double ay, double bx, double by, double padX, double padY, double[] boxes, int at) {
        boolean north = by > ay;
        boolean east = bx > ax;
        return side(ax, ay, bx, by, boxes[north ? at + 2 : at], boxes[east ? at + 1 : at + 3], padX, padY) > 0
                || side(ax, ay, bx, by, boxes[north ? at : at + 2], boxes[east ? at + 3 : at + 1], padX, padY) < 0;
    }

    /** The squared distance from the origin to ab, in plain floating point. */
    static double squaredDistance(double ax, double ay, double bx, double by) {
        double ux = bx - ax;
        double uy = by - ay;
        if (ax * ux + ay * uy >= 0) {
            return ax * ax + ay * ay;
        }
        if (bx * ux + by * uy <= 0) {
            return bx * bx + by * by;
        }
        double area = ax * uy - ay * ux;
        return area / (ux * ux + uy * uy) * area;
    }
}
