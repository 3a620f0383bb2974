package io.hullstream.cli.demo;

import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.RowType;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/** Invented boats that fish either side of the antimeridian. The same on every run. */
public final class Fleet {
    /** A boat whose track of this long is wider than so many metres has left its ground. */
    public static final Duration WATCH = Duration.ofHours(6);

    public static final double WIDEST_METRES = 18_000;

    static final int BOATS = 8;
    static final int HOURS = 24;

    private static final long START = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();
    private static final long MINUTE = Duration.ofMinutes(1).toMillis();
    private static final int MINUTES = HOURS * 60;
    private static final int MINUTES_BETWEEN_CHECKS = 10;
    private static final double METRES_A_MINUTE = 150;

    private static final double WANDER_DEGREES = 12;
    private static final double STEERING = 0.15;

    /** The last boat leaves its ground for good at this minute. */
    private static final int DEPARTURE = MINUTES - 150;

    private record Ground(Point centre, double radiusMetres) {}

    private static final List<Ground> GROUNDS = List.of(
            new Ground(new Point(179.72, -17.40), 7500), new Ground(new Point(179.76, -17.60), 5000),
            new Ground(new Point(179.87, -17.51), 3500), new Ground(new Point(179.89, -17.67), 4000),
            new Ground(new Point(179.98, -17.40), 6500), new Ground(new Point(-179.97, -17.59), 7000),
            new Ground(new Point(-179.82, -17.66), 4500), new Ground(new Point(-179.83, -17.50), 4500));

    private Fleet() {}

    /**
     * Each boat's fixes, a check now and then of its next fix against its hull so far, and a last query for the hull.
     */
    public static void simulate(Consumer<Row> fixes, Consumer<Row> queries) {
        Random random = new Random(1);
        for (int boat = 1; boat <= BOATS; boat++) {
            String name = "boat-" + boat;
            Point ground = GROUNDS.get(boat - 1).centre();
            Point position = ground;
            double heading = random.nextDouble(360);
            for (int minute = 0; minute < MINUTES; minute++) {
                long time = START + minute * MINUTE;
                fixes.accept(Row.point(name, time, position));
                GeodesicData back = Geodesic.WGS84.Inverse(position.y(), position.x(), ground.y(), ground.x());
                if (boat == BOATS && minute >= DEPARTURE) {
                    heading += STEERING * Math.IEEEremainder(back.azi1 + 180 - heading, 360);
                } else if (back.s12 > GROUNDS.get(boat - 1).radiusMetres()) {
                    heading += STEERING * Math.IEEEremainder(back.azi1 - heading, 360);
                }
                heading += WANDER_DEGREES * random.nextGaussian();
                GeodesicData next = Geodesic.WGS84.Direct(position.y(), position.x(), heading, METRES_A_MINUTE);
                position = Space.EARTH.point(next.lon2, next.lat2);
                if (minute % MINUTES_BETWEEN_CHECKS == 0) {
                    queries.accept(
                            Row.query(name + "/" + minute, name, time, RowType.CONTAINS, position.x(), position.y()));
                }
            }
            queries.accept(Row.query(name, name, START + MINUTES * MINUTE, RowType.HULL));
        }
    }
}
