package io.hullstream.flink;

import io.hullstream.fence.Shape;
import io.hullstream.fence.ShapeReader;
import java.time.Instant;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** A user's edit of a drawn fence on the plane. It deletes the fence if it has no WKT, and 0 stands for no end. */
public record Edit(String id, long time, String wkt, double radius, long until) {
    static Edit box(String id, long time, int west, int south, int east, int north) {
        return new Edit(id, time, "POLYGON (" + ring(west, south, east, north) + ")", 0, 0);
    }

    static Edit deletion(String id, long time) {
        return new Edit(id, time, null, 0, 0);
    }

    /** A box, a box with a hole, a concave polygon, a circle, a corridor or a deletion. */
    static Edit random(Random random, String id, long time) {
        int x = random.nextInt(-20, 8);
        int y = random.nextInt(-20, 8);
        int size = random.nextInt(6, 24);
        long until = random.nextInt(4) == 0 ? time + random.nextInt(1, 150) : 0;
        String box = ring(x, y, x + size, y + size);
        return switch (random.nextInt(6)) {
            case 0 -> new Edit(id, time, "POLYGON (" + box + ")", 0, until);
            case 1 ->
                new Edit(
                        id,
                        time,
                        "POLYGON (" + box + ", " + ring(x + 2, y + 2, x + size - 2, y + size - 2) + ")",
                        0,
                        until);
            case 2 ->
                new Edit(
                        id,
                        time,
                        "POLYGON (" + line(x, y, x + size, y, x + 3, y + 3, x, y + size, x, y) + ")",
                        0,
                        until);
            case 3 -> new Edit(id, time, "POINT " + line(x, y), size / 2.0 + 0.137, until);
            case 4 -> new Edit(id, time, "LINESTRING " + line(x, y, x + size, y + 4, x + size, y + size), 2.137, until);
            default -> deletion(id, time);
        };
    }

    Shape shape() {
        ShapeReader reader = radius > 0 ? ShapeReader.onPlane().radius(radius) : ShapeReader.onPlane();
        return wkt == null ? null : reader.fromWkt(wkt);
    }

    Instant end() {
        return until == 0 ? null : Instant.ofEpochMilli(until);
    }

    GeofenceOracle.Area area() {
        try {
            return wkt == null ? GeofenceOracle.Area.NONE : new GeofenceOracle.Area(new WKTReader().read(wkt), radius);
        } catch (ParseException bad) {
            throw new IllegalArgumentException(bad);
        }
    }

    private static String ring(int west, int south, int east, int north) {
        return line(west, south, east, south, east, north, west, north, west, south);
    }

    private static String line(int... xy) {
        return IntStream.range(0, xy.length / 2)
                .mapToObj(i -> xy[2 * i] + " " + xy[2 * i + 1])
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
