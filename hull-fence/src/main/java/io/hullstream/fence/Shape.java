package io.hullstream.fence;

import io.hullstream.geometry.*;
import java.io.Serializable;
import java.util.*;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.WKBWriter;

/** A drawn shape. This first version is for small shapes only: it draws everything as a JTS geometry. */
public final class Shape implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final GeometryFactory JTS = new GeometryFactory();
    private final byte[] bytes;
    private transient Geometry geometry;

    private Shape(byte[] bytes) {
        this.bytes = bytes;
    }

    static Shape of(Space space, Geometry geometry, double radius) {
        if (radius > 0) {
            double sy = space == Space.EARTH ? 111_200 : 1;
            double sx = space == Space.EARTH ? sy * Math.cos(Math.toRadians(geometry.getCoordinate().y)) : 1;
            geometry = org.locationtech.jts.geom.util.AffineTransformation.scaleInstance(1 / sx, 1 / sy).transform(
                    org.locationtech.jts.geom.util.AffineTransformation.scaleInstance(sx, sy).transform(geometry).buffer(radius, 16));
        }
        byte[] wkb = new WKBWriter().write(geometry);
        return new Shape(java.nio.ByteBuffer.allocate(wkb.length + 1).put((byte) space.ordinal()).put(wkb).array());
    }

    private static Geometry line(List<Point> points) {
        Coordinate[] all = points.stream().map(p -> new Coordinate(p.x(), p.y())).distinct().toArray(Coordinate[]::new);
        return all.length == 1 ? JTS.createPoint(all[0]) : JTS.createLineString(all);
    }

    Geometry geometry() {
        if (geometry == null) {
            geometry = io.hullstream.wkt.GeometryReader.fromWkb(Arrays.copyOfRange(bytes, 1, bytes.length));
        }
        return geometry;
    }

    public static Shape circle(Space space, Point centre, double radius) {
        return corridor(space, List.of(centre), radius);
    }

    public static Shape corridor(Space space, List<Point> line, double radius) {
        return of(space, line(line), radius);
    }

    public static Shape of(Hull hull) {
        return of(hull.space(), line(hull.vertices()).convexHull(), 0);
    }

    public static Shape union(Collection<Shape> shapes) {
        return of(shapes.iterator().next().space(), JTS.buildGeometry(shapes.stream().map(Shape::geometry).toList()).union(), 0);
    }

    public static Shape fromBytes(byte[] bytes) {
        return new Shape(bytes.clone());
    }

    public Space space() {
        return Space.values()[bytes[0]];
    }

    public boolean isEmpty() {
        return geometry().isEmpty();
    }

    public boolean contains(double x, double y) {
        return geometry().intersects(JTS.createPoint(new Coordinate(x, y)));
    }

    public double distance(double x, double y) {
        if (isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        Coordinate near = org.locationtech.jts.operation.distance.DistanceOp.nearestPoints(geometry(), JTS.createPoint(new Coordinate(x, y)))[0];
        return space().distance(new Point(x, y), new Point(near.x, near.y));
    }

    public boolean isWithin(double x, double y, double length) {
        return distance(x, y) <= length;
    }

    public boolean intersects(Point from, Point to) {
        return geometry().intersects(line(List.of(from, to)));
    }

    public byte[] toBytes() {
        return bytes.clone();
    }

    public String toGeoJson() {
        return io.hullstream.codec.GeoJson.geometry(ConvexPolygon.of(space(), Arrays.stream(geometry().getCoordinates()).map(c -> new Point(c.x, c.y)).toList()));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Shape shape && Arrays.equals(bytes, shape.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
