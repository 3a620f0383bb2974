package io.hullstream.geometry;

import com.google.common.geometry.S2EdgeUtil;
import com.google.common.geometry.S2LatLng;
import com.google.common.geometry.S2Point;
import com.google.common.geometry.S2Predicates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;

/** The spherical hull by brute force on S2's predicates, and every query by a scan. For points in general position. */
final class EarthOracle {
    static final double METRES_PER_RADIAN = 6_371_008.8;

    private final List<Point> vertices = new ArrayList<>();
    private final List<S2Point> ring;

    /** A pair is an edge if no point lies to its right. With no such pair, no hemisphere holds the points. */
    EarthOracle(List<Point> points) {
        Map<Point, S2Point> units = new HashMap<>();
        points.forEach(point -> units.put(point, unit(point)));
        Map<Point, Point> successors = new HashMap<>();
        units.forEach((from, a) -> units.forEach((to, b) -> {
            if ((a != b || units.size() == 1)
                    && units.values().stream().noneMatch(c -> S2Predicates.sign(a, b, c) < 0)) {
                successors.put(from, to);
            }
        }));
        Point vertex = successors.keySet().stream()
                .min(Comparator.comparingDouble(Point::x))
                .orElse(null);
        while (vertices.size() < successors.size()) {
            vertices.add(vertex);
            vertex = successors.get(vertex);
        }
        ring = vertices.stream().map(units::get).toList();
    }

    static S2Point unit(Point point) {
        return S2LatLng.fromDegrees(point.y(), point.x()).toPoint();
    }

    static Point point(S2Point direction) {
        S2LatLng position = new S2LatLng(direction);
        return new Point(position.lngDegrees(), position.latDegrees());
    }

    static double metres(Point a, Point b) {
        return Geodesic.WGS84.Inverse(a.y(), a.x(), b.y(), b.x()).s12;
    }

    boolean isGlobal() {
        return vertices.isEmpty();
    }

    List<Point> vertices() {
        return vertices;
    }

    boolean contains(S2Point point) {
        return ring.size() > 2 && edges().allMatch(i -> S2Predicates.sign(at(i), at(i + 1), point) > 0);
    }

    double metresToBoundary(Point point) {
        S2Point q = unit(point);
        return edges().mapToDouble(i -> metres(point, point(S2EdgeUtil.getClosestPoint(q, at(i), at(i + 1)))))
                .min()
                .orElseThrow();
    }

    List<Point> tangents(Point point) {
        S2Point eye = unit(point);
        return Stream.of(1, -1)
                .flatMap(emptySide -> vertices.stream()
                        .filter(touched -> ring.stream()
                                .noneMatch(other -> S2Predicates.sign(eye, unit(touched), other) == emptySide)))
                .toList();
    }

    List<Point> lineIntersection(Point from, Point to) {
        S2Point p = unit(from);
        S2Point q = unit(to);
        List<Point> crossings = new ArrayList<>();
        for (int side : new int[] {1, -1}) {
            edges().filter(i -> S2Predicates.sign(p, q, at(i)) == side && S2Predicates.sign(p, q, at(i + 1)) == -side)
                    .forEach(i -> crossings.add(crossing(p, q, at(i), at(i + 1))));
        }
        return crossings;
    }

    /** The vertex at the greatest angle forward of the centre, about the axis square to the bearing. */
    Point extreme(Point centre, double bearing) {
        S2Point up = unit(centre);
        S2Point east = unit(new Point(centre.x() + 90, 0));
        S2Point ahead = east.mul(Math.sin(Math.toRadians(bearing)))
                .add(up.crossProd(east).mul(Math.cos(Math.toRadians(bearing))));
        return Collections.max(
                vertices, Comparator.comparingDouble(v -> Math.atan2(unit(v).dotProd(ahead), unit(v).dotProd(up))));
    }

    double diameter() {
        return vertices.stream()
                .flatMapToDouble(a -> vertices.stream().mapToDouble(b -> metres(a, b)))
                .max()
                .orElseThrow();
    }

    private static Point crossing(S2Point p, S2Point q, S2Point a, S2Point b) {
        S2Point meeting = p.crossProd(q.sub(p)).crossProd(a.crossProd(b.sub(a)));
        return point(meeting.dotProd(a.add(b)) > 0 ? meeting : meeting.neg());
    }

    private IntStream edges() {
        return IntStream.range(0, ring.size());
    }

    private S2Point at(int index) {
        return ring.get(index % ring.size());
    }
}
