package io.hullstream.flink;

import io.hullstream.flink.data.GeofenceEvent;
import io.hullstream.flink.data.Located;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Holds every position against every hull. The geometry is JTS on the plane, and the hull's own on the Earth. */
record HullFenceOracle(Traffic fences, List<Ping> positions) {
    /** No length equals a distance between points of the lattice. */
    static final GeofenceOracle RULE =
            new GeofenceOracle(600.37, 100.13, 2, Traffic.SECOND, 8 * Traffic.SECOND, 25 * Traffic.SECOND);

    static String describe(GeofenceEvent<String, Ping> event) {
        return rounded(GeofenceOracle.describe(event, Ping::key));
    }

    /** A distance beyond the margin need not be known. */
    private static String rounded(String event) {
        String[] words = event.split(" ", -1);
        double distance = Double.parseDouble(words[4]);
        return String.join(
                " ",
                words[3],
                words[0],
                words[1],
                words[2],
                distance > RULE.margin() ? "far" : "" + Math.round(100 * distance),
                words[5]);
    }

    List<Located<String, Ping>> located() {
        var histories = fences.histories();
        return positions.stream()
                .map(ping -> new Located<>(
                        ping,
                        histories.keySet().stream()
                                .filter(key -> !key.equals(ping.key()))
                                .filter(key -> histories
                                        .get(key)
                                        .floorEntry(ping.time())
                                        .getValue()
                                        .contains(ping.x(), ping.y()))
                                .toList(),
                        false))
                .toList();
    }

    List<String> events() {
        List<String> events = new ArrayList<>();
        Map<String, List<Ping>> tracks = positions.stream().collect(Collectors.groupingBy(Ping::key));
        fences.histories()
                .forEach((key, history) -> tracks.forEach((subject, track) -> {
                    if (!subject.equals(key)) {
                        events.addAll(RULE.events(
                                key,
                                subject,
                                track,
                                ping -> region(history.floorEntry(ping.time()).getValue()),
                                false));
                    }
                }));
        return events.stream().map(HullFenceOracle::rounded).toList();
    }

    private static GeofenceOracle.Region region(ConvexPolygon hull) {
        if (hull.space() == Space.PLANE) {
            return GeofenceOracle.Area.hullOf(hull.vertices());
        }
        return path -> path.length == 1 || !hull.space().definesLine(path[0], path[1])
                ? hull.distance(path[0].x(), path[0].y())
                : hull.distance(ConvexPolygon.of(hull.space(), List.of(path)));
    }
}
