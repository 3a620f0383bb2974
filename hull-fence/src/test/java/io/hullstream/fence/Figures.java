package io.hullstream.fence;

import com.google.common.geometry.S2EdgeUtil;
import com.google.common.geometry.S2LatLng;
import com.google.common.geometry.S2Point;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** Makes the points, lines and rings of the tests. */
final class Figures {
    static final GeometryFactory JTS = new GeometryFactory();

    private Figures() {}

    static Geometry polygon(List<List<Point>> rings) {
        List<LinearRing> closed = rings.stream()
                .map(ring -> JTS.createLinearRing(coordinates(closed(ring))))
                .toList();
        return JTS.createPolygon(closed.get(0), closed.stream().skip(1).toArray(LinearRing[]::new));
    }

    static Geometry line(List<Point> points) {
        Coordinate[] all = coordinates(points);
        return points.stream().distinct().count() == 1 ? JTS.createPoint(all[0]) : JTS.createLineString(all);
    }

    static List<Point> closed(List<Point> ring) {
        return Stream.concat(ring.stream(), Stream.of(ring.get(0))).toList();
    }

    private static Coordinate[] coordinates(List<Point> points) {
        return points.stream().map(p -> new Coordinate(p.x(), p.y())).toArray(Coordinate[]::new);
    }

    /** A walk on the whole numbers from 0 to a size, which often touches, crosses and retraces itself. */
    static List<Point> latticeWalk(Random random, int vertices, int size, int step) {
        List<Point> ring = new ArrayList<>();
        int x = random.nextInt(size + 1);
        int y = random.nextInt(size + 1);
        while (ring.size() < vertices || ring.stream().distinct().count() < 3) {
            x = Math.max(0, Math.min(size, x + random.nextInt(-step, step + 1)));
            y = Math.max(0, Math.min(size, y + random.nextInt(-step, step + 1)));
            ring.add(new Point(x, y));
        }
        return ring;
    }

    /** A place on the Earth, which is often at or near a pole, the equator or the antimeridian. */
    static Point place(Random random) {
        double near = random.nextInt(4) == 0 ? 0 : logUniform(random, 1e-6, 5);
        double sign = random.nextBoolean() ? 1 : -1;
        double x = random.nextDouble(-180, 180);
        double y = random.nextDouble(-85, 85);
        return switch (random.nextInt(7)) {
            case 0 -> new Point(x, sign * (90 - near));
            case 1 -> new Point(sign * (180 - near), y);
            case 2 -> new Point(x, sign * near);
            default -> new Point(x, y);
        };
    }

    static Point travel(Point from, double bearing, double metres) {
        GeodesicData end = Geodesic.WGS84.Direct(from.y(), from.x(), bearing, metres);
        return new Point(end.lon2, end.lat2);
    }

    /** A place up to so many metres away. */
    static Point near(Random random, Point centre, double metres) {
        return travel(centre, random.nextDouble(360), random.nextDouble(metres));
    }

    /** A concave ring round a centre, with longitudes within 180 of the centre's. */
    static List<Point> star(Random random, Point centre, double metres, int vertices) {
        List<Point> ring = new ArrayList<>();
        for (int i = 0; i < vertices; i++) {
            Point vertex = travel(centre, -360.0 * i / vertices, metres * random.nextDouble(0.6, 1));
            ring.add(new Point(vertex.x() + 360 * Math.rint((centre.x() - vertex.x()) / 360), vertex.y()));
        }
        return ring;
    }

    /** A circle, a corridor, a polygon or a union of them, with either kind of edge. */
    static Shape anyShape(Random random, Point centre, double metres) {
        ShapeReader reader = random.nextBoolean() ? ShapeReader.onEarth().greatCircleEdges() : ShapeReader.onEarth();
        List<Point> star = star(random, centre, metres, random.nextInt(3, 30));
        return switch (random.nextInt(5)) {
            case 0 -> Shape.circle(Space.EARTH, centre, metres);
            case 1 -> reader.radius(metres * logUniform(random, 1e-3, 0.3)).fromJts(line(star));
            case 2 ->
                Shape.union(List.of(
                        anyShape(random, near(random, centre, metres), metres / 2),
                        anyShape(random, near(random, centre, metres), metres / 2)));
            default -> reader.fromJts(polygon(List.of(star)));
        };
    }

    static double logUniform(Random random, double least, double greatest) {
        return least * Math.pow(greatest / least, random.nextDouble());
    }

    static S2Point s2(Point point) {
        return S2LatLng.fromDegrees(point.y(), Math.IEEEremainder(point.x(), 360))
                .toPoint();
    }

    /** The point a share of the way along a great circle, by S2, or along a straight line. */
    static Point along(Point from, Point to, double share, boolean greatCircle) {
        if (!greatCircle) {
            double y = Math.max(-90, Math.min(90, from.y() + share * (to.y() - from.y())));
            return new Point(Math.IEEEremainder(from.x() + share * (to.x() - from.x()), 360), y);
        }
        S2LatLng point = new S2LatLng(S2EdgeUtil.interpolate(share, s2(from), s2(to)));
        return new Point(point.lngDegrees(), point.latDegrees());
    }
}
