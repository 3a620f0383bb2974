package io.hullstream.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.util.Collector;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/**
 * The job as a competent user writes it: WKB in a value state, records buffered by timestamp with timers, and the hull
 * recomputed only when a fix falls outside.
 */
final class JtsBaseline extends TimeOrdered {
    static final GeometryFactory GEOMETRY = new GeometryFactory();

    private static final long serialVersionUID = 1L;

    private transient ValueState<byte[]> stored;
    private transient WKBReader reader;
    private transient WKBWriter writer;

    @Override
    public void open(OpenContext context) {
        stored = getRuntimeContext().getState(new ValueStateDescriptor<>("hull", byte[].class));
        super.open(context);
        reader = new WKBReader(GEOMETRY);
        writer = new WKBWriter();
    }

    @Override
    void handle(List<Event> due, Collector<Verdict> out) throws Exception {
        Geometry hull = load();
        for (Event event : due) {
            Coordinate position = new Coordinate(event.x(), event.y());
            if (!event.query() && !covers(hull, position)) {
                Coordinate[] corners = Arrays.copyOf(hull.getCoordinates(), hull.getNumPoints() + 1);
                corners[corners.length - 1] = position;
                hull = new ConvexHull(corners, GEOMETRY).getConvexHull();
                stored.update(writer.write(hull));
            }
        }
        for (Event event : due) {
            if (event.query()) {
                out.collect(judge(hull, event));
            }
        }
    }

    static Verdict judge(Geometry hull, Event query) {
        Coordinate position = new Coordinate(query.x(), query.y());
        if (covers(hull, position)) {
            return new Verdict(query.time(), false, 0);
        }
        return new Verdict(
                query.time(),
                true,
                hull.isEmpty() ? Double.POSITIVE_INFINITY : hull.distance(GEOMETRY.createPoint(position)));
    }

    private static boolean covers(Geometry hull, Coordinate position) {
        return hull instanceof Polygon
                ? SimplePointInAreaLocator.isContained(position, hull)
                : hull.intersects(GEOMETRY.createPoint(position));
    }

    private Geometry load() throws IOException, ParseException {
        byte[] bytes = stored.value();
        return bytes == null ? GEOMETRY.createPolygon() : reader.read(bytes);
    }
}
