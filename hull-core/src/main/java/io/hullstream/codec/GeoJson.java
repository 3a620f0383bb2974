package io.hullstream.codec;

import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes hulls as GeoJSON geometries, by RFC 7946.
 *
 * <p>A polygon's ring is closed and counter-clockwise. A segment is a LineString, one point a Point, and the empty hull
 * {@code null}. GeoJSON joins positions by lines that are straight in longitude and latitude, so on the Earth edges get
 * enough positions to stay within about a metre of their great circles, a hull is split at the antimeridian into a
 * MultiPolygon or MultiLineString, and one round a pole is closed along the edge of the map.
 */
public final class GeoJson {
    private GeoJson() {}

    /** The JSON text of a hull's geometry. */
    public static String geometry(Hull hull) {
        List<Point> vertices = hull.vertices();
        if (hull.isEmpty()) {
            return "null";
        }
        if (vertices.size() == 1) {
            return object("Point", position(vertices.get(0)));
        }
        boolean line = vertices.size() == 2;
        List<List<Point>> parts = hull.space() == Space.PLANE ? List.of(vertices) : FlatMap.parts(vertices);
        List<String> texts = parts.stream()
                .map(part -> line
                        ? positions(part.stream())
                        : "[" + positions(Stream.concat(part.stream(), Stream.of(part.get(0)))) + "]")
                .toList();
        String type = line ? "LineString" : "Polygon";
        return texts.size() == 1
                ? object(type, texts.get(0))
                : object("Multi" + type, "[" + String.join(",", texts) + "]");
    }

    private static String object(String type, String coordinates) {
        return "{\"type\":\"" + type + "\",\"coordinates\":" + coordinates + "}";
    }

    private static String positions(Stream<Point> points) {
        return points.map(GeoJson::position).collect(Collectors.joining(",", "[", "]"));
    }

    private static String position(Point point) {
        return "[" + point.x() + "," + point.y() + "]";
    }
}
