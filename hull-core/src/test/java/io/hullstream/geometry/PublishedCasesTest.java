package io.hullstream.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.incremental.IncrementalHull;
import io.hullstream.testing.PlaneOracle;
import io.hullstream.testing.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class PublishedCasesTest {
    @Test
    void givesTheHullsOfJtsOwnCases() throws Exception {
        String xml = Files.readString(PublicData.file("jts-convex-hull-cases.xml"));
        Matcher cases = Pattern.compile("<a>(.*?)</a>.*?<op [^>]*>(.*?)</op>", Pattern.DOTALL)
                .matcher(xml);
        int count = 0;
        for (; cases.find(); count++) {
            List<Point> expected = new ArrayList<>(new LinkedHashSet<>(points(cases.group(2))));
            Collections.reverse(expected);
            IncrementalHull hull = new IncrementalHull(Space.PLANE);
            points(cases.group(1)).forEach(point -> hull.add(point.x(), point.y()));
            Collections.rotate(expected, -expected.indexOf(hull.vertices().get(0)));

            assertThat(hull.vertices()).isEqualTo(expected);
            assertThat(ConvexPolygon.of(Space.PLANE, points(cases.group(1))).vertices())
                    .isEqualTo(expected);
        }
        assertThat(count).isEqualTo(13);
    }

    @Test
    void givesTheExactHullsOfSetsThatBrokeOtherLibraries() throws IOException {
        Map<String, List<Point>> sets = new HashMap<>();
        Files.readAllLines(PublicData.file("hard-planar.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .forEach(row -> sets.computeIfAbsent(row[0], key -> new ArrayList<>())
                        .add(new Point(Double.parseDouble(row[2]), Double.parseDouble(row[3]))));

        assertThat(sets.values())
                .hasSize(15)
                .allSatisfy(points -> assertThat(
                                ConvexPolygon.of(Space.PLANE, points).vertices())
                        .isEqualTo(new PlaneOracle(points).vertices()));
    }

    private static List<Point> points(String wkt) throws ParseException {
        return Stream.of(new WKTReader().read(wkt).getCoordinates())
                .map(c -> new Point(c.x, c.y))
                .toList();
    }
}
