package io.hullstream.fence.internal.shape;

import io.hullstream.internal.plane.Plane;
import io.hullstream.internal.ring.Vertex;

/** The nearest edge on the plane, measured as a hull measures it. */
final class PlaneSearch extends NearestSearch {
    /** Squares of lengths between this and its reciprocal neither underflow nor overflow. */
    private static final double TINY = 1e-150;

    PlaneSearch(double x, double y, double enough, double limit) {
        super(x, y, enough, limit);
    }

    static double distanceToEdge(double x, double y, double ax, double ay, double bx, double by) {
        return Plane.INSTANCE.distanceToEdge(new Vertex(x, y), new Vertex(ax, ay), new Vertex(bx, by));
    }

    @Override
    double lowerBound(Box box, double radius) {
        return toBox(box.minX(), box.minY(), box.maxX(), box.maxY());
    }

    private double toBox(double ax, double ay, double bx, double by) {
        double dx = Math.max(0, Math.max(Math.min(ax, bx) - x, x - Math.max(ax, bx)));
        double dy = Math.max(0, Math.max(Math.min(ay, by) - y, y - Math.max(ay, by)));
        double longer = Math.max(dx, dy);
        return (1 - 1e-15) * (longer > TINY && longer < 1 / TINY ? Math.sqrt(dx * dx + dy * dy) : longer);
    }

    @Override
    double tolerance(double radius) {
        return 0;
    }

    @Override
    void visitRun(Part part, int run) {
        double[] data = part.data;
        double radius = part.radius();
        for (int i = part.firstEdge(run); i < part.edgeLimit(run); i += 2) {
            if (matters(toBox(data[i], data[i + 1], data[i + 2], data[i + 3]), radius)) {
                best = Math.min(best, distanceToEdge(x, y, data[i], data[i + 1], data[i + 2], data[i + 3]) - radius);
            }
        }
    }
}
