package io.hullstream.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.wkt.GeometryReader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

class ShapeReaderTest {
    private static final ShapeReader EARTH = ShapeReader.onEarth();
    private static final Shape TRIANGLE = EARTH.fromWkt("POLYGON ((0 0, 4 0, 0 3, 0 0))");
    private static final String RING = "[[[0,0],[4,0],[0,3],[0,0]]]";

    private static Shape read(String text) {
        return text.matches("(?s)\\W?[{\\[n].*|") ? EARTH.fromGeoJson(text.replace('\'', '"')) : EARTH.fromWkt(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "polygon((0 0,4 0,0 3))",
                "POLYGON Z ((0 0 1, 4 0 1, 4 0 2, 0 3 1, 0 0 1))",
                "SRID=4326;POLYGON ZM ((-0 0 1 2, 4 0 1 2, 0 3 1 2, 0 0 1 2))",
                "POLYGON ((0 0, 4 0, 0 3, 0 0), (1 1, 1 1, 1 1, 1 1))",
                "GEOMETRYCOLLECTION (POINT EMPTY, MULTIPOLYGON (((0 0, 4 0, 0 3, 0 0))))",
                "\uFEFF{'coordinates':[[[0,0,9],[4e0,0,null],[0,3.0,9,9]]],'bbox':[],'type':'Polygon','crs':null}",
                "{'type':'Feature','properties':{'radius':'n/a'},'geometry':{'type':'Polygon','coordinates':" + RING
                        + "}}",
                "{'type':'GeometryCollection','geometries':[{'type':'MultiPolygon','coordinates':[[]," + RING + "]}]}",
                "{'type':'Polygon','crs':{'properties':{'name':'urn:ogc:def:crs:OGC:1.3:CRS84'}},'coordinates':" + RING
                        + "}"
            })
    void readsEveryWayOfWritingATriangle(String text) {
        assertThat(read(text)).isEqualTo(TRIANGLE).hasSameHashCodeAs(TRIANGLE);
    }

    @Test
    void readsWkbInBothOrdersWithZAndAnSrid() {
        Geometry geometry = GeometryReader.fromWkt("MULTIPOLYGON Z (((0 0 1, 4 0 1, 0 3 1, 0 0 1)))");
        geometry.setSRID(4326);

        assertThat(EARTH.fromWkb(new WKBWriter().write(geometry))).isEqualTo(TRIANGLE);
        byte[] extended = new WKBWriter(3, 2, true).write(geometry);
        assertThat(EARTH.fromWkb(extended)).isEqualTo(TRIANGLE);
        for (int length = 0; length < extended.length; length++) {
            byte[] cut = Arrays.copyOf(extended, length);
            assertThatIllegalArgumentException().isThrownBy(() -> EARTH.fromWkb(cut));
        }
        geometry.setSRID(2154);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EARTH.fromWkb(new WKBWriter(2, true).write(geometry)))
                .withMessageContaining("EPSG:2154");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POLYGON EMPTY",
                "null",
                "{'type':'Feature','geometry':null}",
                "{'type':'Point','coordinates':[]}"
            })
    void anEmptyGeometryIsAnEmptyShape(String text) {
        assertThat(read(text).isEmpty()).isTrue();
        assertThat(read(text).toGeoJson()).isEqualTo("null");
    }

    @Test
    void aRadiusMakesCirclesAndCorridors() {
        Shape circle = Shape.circle(Space.EARTH, new Point(1, 2), 50);
        String point = "{'type':'Feature','geometry':{'type':'Point','coordinates':[1,2]},'properties':{'radius':%s}}"
                .replace('\'', '"');

        assertThat(EARTH.radius(9).fromGeoJson(point.formatted("50"))).isEqualTo(circle);
        assertThat(EARTH.fromGeoJson(point.formatted("\"50\""))).isEqualTo(circle);
        assertThat(EARTH.radius(50).fromGeoJson(point.formatted("null"))).isEqualTo(circle);
        assertThat(EARTH.radius(50).fromWkt("MULTIPOINT (1 2, 1 2)")).isEqualTo(Shape.union(List.of(circle, circle)));
        assertThat(EARTH.radius(5).fromWkt("MULTILINESTRING ((0 0, 1 2))"))
                .isEqualTo(Shape.corridor(Space.EARTH, List.of(new Point(0, 0), new Point(1, 2)), 5));
        for (String bad : List.of("0", "-1", "\"5 km\"", "[5]", "1e999")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> EARTH.fromGeoJson(point.formatted(bad)))
                    .withMessageContaining("radius");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            POINT (1 2) | needs a radius
            POLYGON ((0 0, 1 1, 0 0)) | three different points
            POLYGON ((0 0, 1 91, 2 0)) | (1.0, 91.0)
            POLYGON ((0 0, NaN 1, 2 0)) | NaN
            POLYGON ((0 0, 1 1, 2 0) | Cannot read the WKT
            SRID=3857;POLYGON ((0 0, 1 1, 2 0)) | EPSG:3857
            {'crs':{'type':'name','properties':{'name':'EPSG:27700'}}} | EPSG:27700
            {'type':'FeatureCollection','features':[]} | FeatureCollection
            {'type':'Polygon','coordinates':[[0,0],[1,1]]} | not nested deeply enough
            {'type':'Polygon','coordinates':[[[0],[1,1]]]} | two numbers
            {'type':'Polygon'} | no coordinates
            {'type':'Polygon','coordinates':[[ | Cannot read the GeoJSON
            {'type':'Polygon','coordinates':[]} {} | there is more
            "" | got nothing
            """)
    void refusesWithTheReason(String text, String reason) {
        assertThatIllegalArgumentException().isThrownBy(() -> read(text)).withMessageContaining(reason);
    }

    @Test
    void refusesWhatIsPastTheLimits() {
        int deep = 100_000;
        ByteBuffer nested = ByteBuffer.allocate(9 * deep);
        while (nested.hasRemaining()) {
            nested.put((byte) 0).putInt(7).putInt(50_000);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EARTH.fromWkb(nested.array()))
                .withMessageContaining("32");
        for (String start : List.of("GEOMETRYCOLLECTION (", "{'geometries':[", "{'geometry':")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> read(start.repeat(deep)))
                    .withMessageContaining("32");
        }
        for (String text :
                List.of("POLYGON ((" + "0 0,".repeat(2_000_001), "{'coordinates':[[" + "[0,0],".repeat(2_000_001))) {
            assertThatIllegalArgumentException().isThrownBy(() -> read(text)).withMessageContaining("2000000");
        }
        assertThat(read("GEOMETRYCOLLECTION (".repeat(32) + "POLYGON ((0 0, 4 0, 0 3))" + ")".repeat(32)))
                .isEqualTo(TRIANGLE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (0 0, 2 2, 2 0, 0 2) | RING_CROSSES_ITSELF
            (0 0, 1 1, 2 2, 2 0, 1 1, 0 2) | RING_CROSSES_ITSELF
            (0 0, 2 2, 2 0, 1 1, 0 2) | RING_CROSSES_ITSELF
            (0 0, 4 0, 4 4, 0 4), (3 1, 5 1, 3 2) | RING_CROSSES_ITSELF
            (0 0, 1 1, 2 0, 2 2, 1 1, 0 2) |
            (0 0, 4 0, 4 4, 0 4), (4 2, 2 1, 2 3), (0 0, 1 2, 1 1) |
            (179 0, -179 0, -179 1, 179 1) | EDGE_SPANS_OVER_180_DEGREES
            (-180 80, 180 80, 180 90, -180 90) |
            """)
    void givesNotices(String rings, ShapeNotice expected) {
        List<ShapeNotice> notices = new ArrayList<>();

        EARTH.fromWkt("POLYGON (" + rings + ")", notices::add);

        assertThat(notices).isEqualTo(Stream.ofNullable(expected).toList());
    }

    @Test
    void strictRefusesArcsThatCrossAtTheAntimeridian() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EARTH.greatCircleEdges().strict().fromWkt("POLYGON ((179 0, -179 2, -179 0, 179 2))"))
                .withMessageContaining("crosses itself");
    }

    /** Between a ring that JTS finds simple and one with two edges that properly cross lie only rings that touch. */
    @Test
    void findsTheCrossingsThatEveryPairOfEdgesShows() {
        Random random = new Random(5);
        int[] seen = new int[2];
        for (int round = 0; round < 20_000; round++) {
            List<Point> ring = Figures.latticeWalk(random, random.nextInt(4, 12), 3 + round % 9, 3);
            List<ShapeNotice> notices = new ArrayList<>();
            ShapeReader.onPlane().fromJts(Figures.polygon(List.of(ring)), notices::add);
            boolean crosses = hasProperCrossing(Figures.closed(ring));
            if (crosses || Figures.line(Figures.closed(ring)).isSimple()) {
                assertThat(notices).as("%s", ring).hasSize(crosses ? 1 : 0);
                seen[notices.size()]++;
            }
        }
        assertThat(Math.min(seen[0], seen[1])).isGreaterThan(1000);
    }

    private static boolean hasProperCrossing(List<Point> ring) {
        for (int i = 1; i < ring.size(); i++) {
            for (int j = 1; j < i; j++) {
                if (separates(ring, i, j) && separates(ring, j, i)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean separates(List<Point> ring, int edge, int other) {
        Point a = ring.get(edge - 1);
        Point b = ring.get(edge);
        ToDoubleFunction<Point> side = p -> (b.x() - a.x()) * (p.y() - a.y()) - (b.y() - a.y()) * (p.x() - a.x());
        return side.applyAsDouble(ring.get(other - 1)) * side.applyAsDouble(ring.get(other)) < 0;
    }

    /** Every edge's box overlaps every other's, so a test of pairs would take billions of steps. */
    @Test
    void readsACombOfLongSlantedTeeth() {
        int teeth = 40_000;
        List<Point> ring = new ArrayList<>(List.of(new Point(teeth, -1), new Point(0, -1)));
        for (int i = 0; i < teeth; i++) {
            ring.add(new Point(i, 0));
            ring.add(new Point(i + 1e6, 1e6));
        }
        ring.add(new Point(teeth, 0));

        Shape comb = ShapeReader.onPlane().strict().fromJts(Figures.polygon(List.of(ring)));

        assertThat(comb.contains(500_007.25, 500_000)).isTrue();
        assertThat(comb.contains(500_007.75, 500_000)).isFalse();
    }
}
