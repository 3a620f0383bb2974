package io.hullstream.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/** The baselines' hull: WKB in a value state, recomputed and written only when a fix falls outside. */
final class JtsHull {
    static final GeometryFactory GEOMETRY = new GeometryFactory();

    private final ValueState<byte[]> stored;
    private final WKBReader reader = new WKBReader(GEOMETRY);
    private final WKBWriter writer = new WKBWriter();

    JtsHull(RuntimeContext runtime) {
        this.stored = runtime.getState(new ValueStateDescriptor<>("hull", byte[].class));
    }

    Geometry load() throws IOException, ParseException {
        byte[] bytes = stored.value();
        return bytes == null ? GEOMETRY.createPolygon() : reader.read(bytes);
    }

    /** Takes the hull that was loaded, and gives it with one more fix. */
    Geometry add(Geometry hull, Sample fix) throws IOException {
        Coordinate position = new Coordinate(fix.x(), fix.y());
        if (covers(hull, position)) {
            return hull;
        }
        Coordinate[] corners = Arrays.copyOf(hull.getCoordinates(), hull.getNumPoints() + 1);
        corners[corners.length - 1] = position;
        Geometry grown = new ConvexHull(corners, GEOMETRY).getConvexHull();
        stored.update(writer.write(grown));
        return grown;
    }

    static Verdict judge(Geometry hull, Sample query) {
        Coordinate position = new Coordinate(query.x(), query.y());
        if (covers(hull, position)) {
            return new Verdict(query.time(), false, 0);
        }
        return new Verdict(
                query.time(),
                true,
                hull.isEmpty() ? Double.POSITIVE_INFINITY : hull.distance(GEOMETRY.createPoint(position)));
    }

    static boolean covers(Geometry hull, Coordinate position) {
        return hull instanceof Polygon
                ? SimplePointInAreaLocator.isContained(position, hull)
                : hull.intersects(GEOMETRY.createPoint(position));
    }
}
