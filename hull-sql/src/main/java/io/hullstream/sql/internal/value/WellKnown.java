package io.hullstream.sql.internal.value;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.wkt.GeometryReader;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTWriter;

/** Hulls as well-known text and binary, and the hulls of such geometries. */
public final class WellKnown {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();
    private static final int LONGEST_QUOTE = 80;

    /** The whole map. It holds both poles, so it reads back as global. */
    private static final List<Point> GLOBE =
            List.of(new Point(-180, -90), new Point(180, -90), new Point(180, 90), new Point(-180, 90));

    private WellKnown() {}

    public static String text(Hull hull) {
        WKTWriter writer = new WKTWriter();
        // JTS stops at 16 decimals unless it is told otherwise.
        writer.setPrecisionModel(new PrecisionModel() {
            @Override
            public int getMaximumSignificantDigits() {
                return Integer.MAX_VALUE;
            }
        });
        return writer.write(geometry(hull));
    }

    public static byte[] binary(Hull hull) {
        return new WKBWriter().write(geometry(hull));
    }

    /** Takes PostGIS's extended text too. Throws {@link IllegalArgumentException} if it is no geometry of the space. */
    public static ConvexPolygon hullOf(String text, Space space) {
        String quote = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return hullOf("the WKT '" + quote + "'", space, () -> GeometryReader.fromWkt(text));
    }

    /**
     * Takes PostGIS's extended binary too. Throws {@link IllegalArgumentException} if it is no geometry of the space.
     */
    public static ConvexPolygon hullOf(byte[] binary, Space space) {
        return hullOf(binary.length + " bytes of WKB", space, () -> GeometryReader.fromWkb(binary));
    }

    private static ConvexPolygon hullOf(String what, Space space, Supplier<Geometry> reader) {
        try {
            return ConvexPolygon.of(
                    space,
                    Stream.of(reader.get().getCoordinates())
                            .map(corner -> new Point(corner.x, corner.y))
                            .toList());
        } catch (StackOverflowError tooDeep) {
            throw new IllegalArgumentException("Cannot read " + what + ": its collections are nested too deeply");
        } catch (IllegalArgumentException unreadable) {
            throw new IllegalArgumentException("Cannot read " + what + ": " + unreadable.getMessage(), unreadable);
        }
    }

    private static Geometry geometry(Hull hull) {
        List<Point> vertices = hull.isGlobal() ? GLOBE : hull.vertices();
        return switch (vertices.size()) {
            case 0 -> GEOMETRIES.createPolygon();
            case 1 -> GEOMETRIES.createPoint(coordinates(vertices, 1)[0]);
            case 2 -> GEOMETRIES.createLineString(coordinates(vertices, 2));
            default -> GEOMETRIES.createPolygon(coordinates(vertices, vertices.size() + 1));
        };
    }

    /** So many coordinates, going round. */
    private static Coordinate[] coordinates(List<Point> vertices, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> vertices.get(i % vertices.size()))
                .map(vertex -> new Coordinate(vertex.x(), vertex.y()))
                .toArray(Coordinate[]::new);
    }
}
