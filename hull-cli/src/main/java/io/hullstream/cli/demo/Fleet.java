package io.hullstream.cli.demo;

import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.RowType;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import java.util.function.Consumer;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/** Invented boats that fish either side of the antimeridian. The same on every run. */
public final class Fleet {
    static final int BOATS = 8;
    static final int HOURS = 24;

    private static final long START = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();
    private static final long MINUTE = Duration.ofMinutes(1).toMillis();
    private static final int MINUTES = HOURS * 60;
    private static final int MINUTES_BETWEEN_CHECKS = 10;
    private static final double METRES_A_MINUTE = 150;
    private static final double GROUND_RADIUS_METRES = 7000;
    private static final double WANDER_DEGREES = 12;
    private static final double STEERING = 0.15;

    /** The last boat leaves its ground for good at this minute. */
    private static final int DEPARTURE = MINUTES - 150;

    private Fleet() {}

    /**
     * Each boat's fixes, a check now and then of its next fix against its hull so far, and a last query for the hull.
     */
    public static void simulate(Consumer<Row> rows) {
        Random random = new Random(1);
        for (int boat = 1; boat <= BOATS; boat++) {
            String name = "boat-" + boat;
            Point ground = Space.EARTH.point(179.4 + 0.14 * boat, -17.45 - 0.17 * (boat % 2));
            Point position = ground;
            double heading = random.nextDouble(360);
            for (int minute = 0; minute < MINUTES; minute++) {
                long time = START + minute * MINUTE;
                rows.accept(Row.point(name, time, position));
                GeodesicData back = Geodesic.WGS84.Inverse(position.y(), position.x(), ground.y(), ground.x());
                if (boat == BOATS && minute >= DEPARTURE) {
                    heading += STEERING * Math.IEEEremainder(back.azi1 + 180 - heading, 360);
                } else if (back.s12 > GROUND_RADIUS_METRES) {
                    heading += STEERING * Math.IEEEremainder(back.azi1 - heading, 360);
                }
                heading += WANDER_DEGREES * random.nextGaussian();
                GeodesicData next = Geodesic.WGS84.Direct(position.y(), position.x(), heading, METRES_A_MINUTE);
                position = Space.EARTH.point(next.lon2, next.lat2);
                if (minute % MINUTES_BETWEEN_CHECKS == 0) {
                    rows.accept(
                            Row.query(name + "/" + minute, name, time, RowType.CONTAINS, position.x(), position.y()));
                }
            }
            rows.accept(Row.query(name, name, START + MINUTES * MINUTE, RowType.HULL));
        }
    }
}
