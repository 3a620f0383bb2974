package io.hullstream.testing;

import io.hullstream.geometry.Direction;
import io.hullstream.geometry.Location;
import io.hullstream.geometry.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The planar hull by gift wrapping and every query by a scan, in {@link BigDecimal}. Shares no code with the product.
 */
public final class PlaneOracle {
    private static final MathContext DIGITS = new MathContext(60);
    private static final Comparator<Point> BY_COORDINATES =
            Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y);

    private final List<Exact> ring = new ArrayList<>();

    private record Exact(BigDecimal x, BigDecimal y) {
        static Exact of(Point point) {
            return new Exact(new BigDecimal(point.x()), new BigDecimal(point.y()));
        }

        Point rounded() {
            return new Point(x.doubleValue(), y.doubleValue());
        }

        Exact minus(Exact other) {
            return new Exact(x.subtract(other.x), y.subtract(other.y));
        }

        BigDecimal dot(Exact other) {
            return x.multiply(other.x).add(y.multiply(other.y));
        }

        BigDecimal cross(Exact other) {
            return x.multiply(other.y).subtract(y.multiply(other.x));
        }

        BigDecimal squaredDistance(Exact other) {
            return minus(other).dot(minus(other));
        }
    }

    public PlaneOracle(Collection<Point> points) {
        List<Exact> distinct =
                points.stream().distinct().sorted(BY_COORDINATES).map(Exact::of).toList();
        if (distinct.isEmpty()) {
            return;
        }
        Exact current = distinct.get(0);
        do {
            ring.add(current);
            current = wrap(current, distinct);
        } while (current != distinct.get(0));
    }

    private static Exact wrap(Exact from, List<Exact> points) {
        Exact best = from;
        for (Exact candidate : points) {
            int side = turn(from, best, candidate).signum();
            if (side < 0 || (side == 0 && from.squaredDistance(candidate).compareTo(from.squaredDistance(best)) > 0)) {
                best = candidate;
            }
        }
        return best;
    }

    public static int turn(Point a, Point b, Point c) {
        return turn(Exact.of(a), Exact.of(b), Exact.of(c)).signum();
    }

    private static BigDecimal turn(Exact a, Exact b, Exact c) {
        return b.minus(a).cross(c.minus(a));
    }

    public List<Point> vertices() {
        return ring.stream().map(Exact::rounded).toList();
    }

    public Location locate(Point point) {
        Exact q = Exact.of(point);
        boolean inside = ring.size() > 2;
        for (int i = 0; i < ring.size(); i++) {
            int side = turn(at(i), at(i + 1), q).signum();
            if (side == 0 && at(i).minus(q).dot(at(i + 1).minus(q)).signum() <= 0) {
                return Location.BOUNDARY;
            }
            inside &= side > 0;
        }
        return inside ? Location.INSIDE : Location.OUTSIDE;
    }

    public double distance(Point point) {
        if (locate(point) != Location.OUTSIDE) {
            return 0;
        }
        Exact q = Exact.of(point);
        List<BigDecimal> squares = new ArrayList<>();
        for (int i = 0; i < ring.size(); i++) {
            Exact edge = at(i + 1).minus(at(i));
            squares.add(q.squaredDistance(at(i)));
            if (q.minus(at(i)).dot(edge).signum() > 0
                    && q.minus(at(i + 1)).dot(edge).signum() < 0) {
                squares.add(turn(at(i), at(i + 1), q).pow(2).divide(edge.dot(edge), DIGITS));
            }
        }
        return root(Collections.min(squares));
    }

    public Point extreme(Direction direction) {
        Exact along = Exact.of(new Point(direction.dx(), direction.dy()));
        Comparator<Exact> furthestFirst = Comparator.comparing(along::dot, Comparator.reverseOrder());
        return Collections.min(ring, furthestFirst.thenComparing(Exact::rounded, BY_COORDINATES))
                .rounded();
    }

    public List<Point> tangents(Point point) {
        Exact eye = Exact.of(point);
        return locate(point) == Location.OUTSIDE ? List.of(tangent(eye, 1), tangent(eye, -1)) : List.of();
    }

    private Point tangent(Exact eye, int emptySide) {
        return ring.stream()
                .filter(touched -> ring.stream()
                        .noneMatch(other -> turn(eye, touched, other).signum() == emptySide))
                .min(Comparator.comparing(eye::squaredDistance))
                .orElseThrow()
                .rounded();
    }

    public List<Point> neighbours(Point point) {
        int index = vertices().indexOf(point);
        return index < 0
                ? List.of()
                : List.of(at(index + ring.size() - 1).rounded(), at(index + 1).rounded());
    }

    public List<Point> lineIntersection(Point from, Point to) {
        Exact p = Exact.of(from);
        Exact q = Exact.of(to);
        List<Exact> hits = new ArrayList<>();
        for (int i = 0; i < ring.size(); i++) {
            int side = turn(p, q, at(i)).signum();
            if (side == 0) {
                hits.add(at(i));
            } else if (side == -turn(p, q, at(i + 1)).signum()) {
                hits.add(crossing(p, q, at(i), at(i + 1)));
            }
        }
        hits.sort(Comparator.comparing(q.minus(p)::dot));
        return hits.isEmpty()
                ? List.of()
                : List.of(hits.get(0).rounded(), hits.get(hits.size() - 1).rounded());
    }

    /** The hull of each side's vertices within the other and of every crossing of two edges, rounded. */
    public List<Point> intersection(PlaneOracle other) {
        List<Point> corners = new ArrayList<>();
        vertices().stream().filter(v -> other.locate(v) != Location.OUTSIDE).forEach(corners::add);
        other.vertices().stream().filter(v -> locate(v) != Location.OUTSIDE).forEach(corners::add);
        for (int i = 0; i < ring.size(); i++) {
            for (int j = 0; j < other.ring.size(); j++) {
                Exact p = other.at(j);
                Exact q = other.at(j + 1);
                if (separates(p, q, at(i), at(i + 1)) && separates(at(i), at(i + 1), p, q)) {
                    corners.add(crossing(p, q, at(i), at(i + 1)).rounded());
                }
            }
        }
        return new PlaneOracle(corners).vertices();
    }

    public double area() {
        return doubledArea().divide(BigDecimal.valueOf(2)).doubleValue();
    }

    public double perimeter() {
        return IntStream.range(0, ring.size())
                .mapToDouble(i -> root(at(i).squaredDistance(at(i + 1))))
                .reduce(0, Double::sum);
    }

    public double diameter() {
        return root(ring.stream()
                .flatMap(a -> ring.stream().map(a::squaredDistance))
                .max(Comparator.naturalOrder())
                .orElseThrow());
    }

    public Point centroid() {
        BigDecimal x = BigDecimal.ZERO;
        BigDecimal y = BigDecimal.ZERO;
        boolean flat = ring.size() < 3;
        for (int i = 0; i < ring.size(); i++) {
            BigDecimal weight = flat ? BigDecimal.ONE : at(i).cross(at(i + 1));
            x = x.add(at(i).x.add(at(i + 1).x).multiply(weight));
            y = y.add(at(i).y.add(at(i + 1).y).multiply(weight));
        }
        BigDecimal total =
                flat ? BigDecimal.valueOf(2L * ring.size()) : doubledArea().multiply(BigDecimal.valueOf(3));
        return new Exact(quotient(x, total), quotient(y, total)).rounded();
    }

    private BigDecimal doubledArea() {
        return IntStream.range(0, ring.size())
                .mapToObj(i -> at(i).cross(at(i + 1)))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static boolean separates(Exact p, Exact q, Exact a, Exact b) {
        return turn(p, q, a).signum() * turn(p, q, b).signum() < 0;
    }

    private static Exact crossing(Exact p, Exact q, Exact a, Exact b) {
        BigDecimal atA = turn(p, q, a);
        BigDecimal atB = turn(p, q, b);
        BigDecimal span = atA.subtract(atB);
        return new Exact(
                quotient(b.x.multiply(atA).subtract(a.x.multiply(atB)), span),
                quotient(b.y.multiply(atA).subtract(a.y.multiply(atB)), span));
    }

    /** With digits enough that a quotient halfway between two doubles is exact. */
    private static BigDecimal quotient(BigDecimal dividend, BigDecimal divisor) {
        return dividend.divide(divisor, new MathContext(dividend.precision() + DIGITS.getPrecision()));
    }

    private static double root(BigDecimal square) {
        return square.round(MathContext.DECIMAL128).sqrt(MathContext.DECIMAL128).doubleValue();
    }

    private Exact at(int index) {
        return ring.get(index % ring.size());
    }
}
