package io.hullstream.internal.earth;

import io.hullstream.internal.exact.Vector3;
import io.hullstream.internal.ring.Vertex;

/**
 * A great-circle arc, prepared for comparing many distances on the sphere. Its ends may be the same.
 *
 * <p>Distances are given as a <em>separation</em>: the squared tangent of half the angle. That rises with the angle,
 * takes no trigonometry, and is accurate both for close and for nearly opposite points.
 */
final class Arc {
    final Vertex from;
    final Vertex to;
    final Vector3 start;
    final Vector3 end;

    private final Vector3 normal;

    // The arc's directions at its ends, each pointing along it towards the other end.
    private final Vector3 onward;
    private final Vector3 backward;

    Arc(Vertex from, Vertex to) {
        this.from = from;
        this.to = to;
        this.start = Fix.unit(from);
        this.end = Fix.unit(to);
        this.normal = Fix.direction(from).cross(Fix.direction(to)).unit();
        this.onward = normal.cross(start);
        this.backward = end.cross(normal);
    }

    static double angleOf(double separation) {
        return 2 * StrictMath.atan(Math.sqrt(separation));
    }

    /** The separation of a unit vector from the nearest point of this arc. */
    double separation(Vector3 point) {
        if (onward.dot(point) > 0 && backward.dot(point) > 0 && start.plus(end).dot(point) > 0) {
            double tangent = normal.dot(point) / (1 + normal.cross(point).length());
            return tangent * tangent;
        }
        return Math.min(separation(start, point), separation(end, point));
    }

    /** The separation of two unit vectors. */
    static double separation(Vector3 a, Vector3 b) {
        Vector3 difference = a.minus(b);
        Vector3 sum = a.plus(b);
        return difference.dot(difference) / sum.dot(sum);
    }

    /** The cosine of half this arc's angle. */
    double halfCosine() {
        return start.plus(end).length() / 2;
    }
}
