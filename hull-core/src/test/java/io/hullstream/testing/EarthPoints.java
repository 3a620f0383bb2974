package io.hullstream.testing;

import io.hullstream.geometry.Point;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Kinds of tracks on the Earth, each spread over a cap. */
public enum EarthPoints {
    BERTH(-74.07, 40.64, 0.00003),
    HARBOUR(-74.02, 40.6, 0.1),
    ACROSS_THE_ANTIMERIDIAN(180, -17, 5),
    ROUND_THE_NORTH_POLE(30, 89.5, 3),
    ROUND_THE_SOUTH_POLE(0, -90, 20),
    WIDER_THAN_90_DEGREES(-150, 20, 70),
    ALMOST_A_HEMISPHERE(60, -35, 89.9),
    WIDER_THAN_A_HEMISPHERE(10, 10, 110);

    private final Point centre;
    private final double radiusDegrees;

    EarthPoints(double longitude, double latitude, double radiusDegrees) {
        this.centre = new Point(longitude, latitude);
        this.radiusDegrees = radiusDegrees;
    }

    public Point centre() {
        return centre;
    }

    /** Points within the cap or, every other time, on its rim. */
    public List<Point> sample(Random random, int count) {
        // A rim more than 90 degrees out is a smaller cap's, about the opposite point.
        boolean onRim = random.nextBoolean() && radiusDegrees < 90;
        return Stream.generate(() -> at(random, onRim ? 1 : Math.sqrt(random.nextDouble())))
                .limit(count)
                .toList();
    }

    /** A point in or near the cap, or now and then anywhere. */
    public Point probe(Random random) {
        boolean anywhere = random.nextInt(4) == 0;
        return at(random, anywhere ? random.nextDouble(180) / radiusDegrees : random.nextDouble(1.5));
    }

    private Point at(Random random, double radii) {
        double angle = Math.toRadians(radii * radiusDegrees);
        double bearing = random.nextDouble(2 * Math.PI);
        double latitude = Math.toRadians(centre.y());
        double north = Math.sin(angle) * Math.cos(bearing);
        double x = Math.cos(angle) * Math.cos(latitude) - north * Math.sin(latitude);
        double y = Math.sin(angle) * Math.sin(bearing);
        double z = Math.cos(angle) * Math.sin(latitude) + north * Math.cos(latitude);
        double longitude = Math.IEEEremainder(centre.x() + Math.toDegrees(Math.atan2(y, x)), 360);
        return new Point(longitude, Math.toDegrees(Math.atan2(z, Math.hypot(x, y))));
    }
}
