package io.hullstream.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.RowType;
import io.hullstream.cli.output.Json;
import io.hullstream.cli.output.Outcome;
import io.hullstream.cli.report.Report;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.time.Instant;

/** Fixes, fences and results to give a map directly, with no job. Times are seconds since 1970. */
final class MapRows {
    private MapRows() {}

    static Report onEarth(String title) {
        Report report = new Report(title);
        report.setSpace(Space.EARTH);
        return report;
    }

    static Row point(String key, long second, double lon, double lat) {
        return Row.point(key, 1000 * second, new Point(lon, lat));
    }

    static Row position(String subject, long second, double lon, double lat) {
        return Row.fix(RowType.POSITION, "", subject, 1000 * second, new Point(lon, lat));
    }

    /** The fields of a result that has a time, and pairs of a name and a text. */
    static ObjectNode fields(long second, String... pairs) {
        ObjectNode fields =
                Json.object().put("time", Instant.ofEpochSecond(second).toString());
        for (int i = 0; i < pairs.length; i += 2) {
            fields.put(pairs[i], pairs[i + 1]);
        }
        return fields;
    }

    static Outcome at(ObjectNode fields, double lon, double lat) {
        return new Outcome(fields.set("point", Json.point(new Point(lon, lat))), null);
    }

    /** A GeoJSON ring. */
    static String square(double west, double south, double side) {
        return "[[%1$s,%2$s],[%3$s,%2$s],[%3$s,%4$s],[%1$s,%4$s],[%1$s,%2$s]]"
                .formatted(west, south, west + side, south + side);
    }

    static String polygon(String... rings) {
        return "{\"coordinates\":[" + String.join(",", rings) + "],\"type\":\"Polygon\"}";
    }

    static void addFence(Report report, String id, String geoJson) {
        report.addFence(id, () -> geoJson, Long.MIN_VALUE, Long.MAX_VALUE);
    }
}
