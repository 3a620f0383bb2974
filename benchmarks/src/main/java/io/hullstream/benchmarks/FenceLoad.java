package io.hullstream.benchmarks;

import java.util.SplittableRandom;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.connector.datagen.source.GeneratorFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.io.WKBWriter;

/**
 * Drawn fences, and subjects that drive among them. The fences are concave polygons of 16 vertices, 200 to 800 metres
 * across, scattered at two to the square kilometre, so some overlap. Each subject drives at about 10 metres a second
 * round a circle of its own, 2 kilometres across. Subjects report at the same times as in a {@link FleetLoad}.
 */
final class FenceLoad extends FleetLoad {
    private static final double DEGREES_PER_METRE = 1 / 111_000.0;
    private static final double SQUARE_METRES_PER_FENCE = 500_000;
    private static final int VERTICES = 16;
    private static final double LEAST_RADIUS = 100;
    private static final double GREATEST_RADIUS = 400;
    private static final double INNERMOST_VERTEX = 0.5;
    private static final double ROUTE_RADIUS = 1000;

    /** One 64th of the route is about 100 metres. */
    private static final int DIRECTIONS_PER_TURN = DIRECTIONS / 64 + 1;

    private final int fences;
    private final double side;
    private final double[] centres;

    FenceLoad(int subjects, int fences) {
        super(subjects);
        this.fences = fences;
        this.side = sideFor(fences);
        this.centres = new SplittableRandom(2).doubles(2L * subjects, 0, side).toArray();
    }

    /** Each fence's id with its WKB. They are drawn at the start, and not edited. */
    DataStream<Tuple2<String, byte[]>> fences(StreamExecutionEnvironment environment) {
        double extent = side;
        GeneratorFunction<Long, Tuple2<String, byte[]>> generator =
                number -> Tuple2.of("fence-" + number, wkb(number, extent));
        TypeInformation<Tuple2<String, byte[]>> type = Types.TUPLE(Types.STRING, Types.PRIMITIVE_ARRAY(Types.BYTE));
        return environment.fromSource(
                new DataGeneratorSource<>(generator, fences, type), WatermarkStrategy.noWatermarks(), "Fences");
    }

    @Override
    Ping ping(long index) {
        int key = (int) (index % keys());
        int direction = (int) ((key + index / keys() * DIRECTIONS_PER_TURN) % DIRECTIONS);
        double radius = ROUTE_RADIUS * DEGREES_PER_METRE;
        return new Ping(
                name(key),
                time(index, new SplittableRandom(index)),
                centres[2 * key] + radius * cos(direction),
                centres[2 * key + 1] + radius * sin(direction),
                false);
    }

    /** The fences lie in a square of so many degrees, whose south-west corner is (0, 0). */
    private static double sideFor(int fences) {
        return Math.sqrt(fences * SQUARE_METRES_PER_FENCE) * DEGREES_PER_METRE;
    }

    private static byte[] wkb(long number, double side) {
        SplittableRandom random = new SplittableRandom(~number);
        double x = random.nextDouble(side);
        double y = random.nextDouble(side);
        double radius = random.nextDouble(LEAST_RADIUS, GREATEST_RADIUS) * DEGREES_PER_METRE;
        Coordinate[] ring = new Coordinate[VERTICES + 1];
        for (int i = 0; i < VERTICES; i++) {
            double reach = radius * random.nextDouble(INNERMOST_VERTEX, 1);
            int direction = i * DIRECTIONS / VERTICES;
            ring[i] = new Coordinate(x + reach * cos(direction), y + reach * sin(direction));
        }
        ring[VERTICES] = ring[0];
        return new WKBWriter().write(JtsHull.GEOMETRY.createPolygon(ring));
    }
}
