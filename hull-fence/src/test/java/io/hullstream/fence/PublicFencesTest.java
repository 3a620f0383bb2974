package io.hullstream.fence;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.hullstream.geometry.Space;
import io.hullstream.testing.PublicData;
import io.hullstream.wkt.GeometryReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/** Real fences, against JTS. */
class PublicFencesTest {
    @ParameterizedTest
    @CsvSource({"haute-garonne-communes.geojson.gz, 587", "seas.geojson.gz, 119", "new-york-anchorages.geojson, 13"})
    void theIndexFindsWhatJtsFinds(String file, int count) throws IOException {
        List<String> features = features(file);
        FenceIndex<Integer> index = new FenceIndex<>(Space.EARTH);
        STRtree tree = new STRtree();
        List<IndexedPointInAreaLocator> locators = new ArrayList<>();
        List<Coordinate> vertices = new ArrayList<>();
        for (String feature : features) {
            Geometry geometry = asMultiPolygon(feature);
            List<ShapeNotice> notices = new ArrayList<>();
            index.add(ShapeReader.onEarth().fromGeoJson(feature, notices::add), locators.size());
            assertThat(geometry.isValid() && notices.contains(ShapeNotice.RING_CROSSES_ITSELF))
                    .isFalse();
            tree.insert(geometry.getEnvelopeInternal(), locators.size());
            locators.add(new IndexedPointInAreaLocator(geometry));
            vertices.addAll(List.of(geometry.getCoordinates()));
        }
        // JTS does not know that -180 is 180, nor that a pole is one place.
        vertices.removeIf(vertex -> Math.abs(vertex.x) > 179 || Math.abs(vertex.y) > 89);
        assertThat(features).hasSize(count);

        Random random = new Random(8);
        for (int probe = 0; probe < 30_000; probe++) {
            Coordinate vertex = vertices.get(random.nextInt(vertices.size()));
            double reach = probe % 3 == 0 ? 0 : Figures.logUniform(random, 1e-14, 1);
            Coordinate at = new Coordinate(
                    vertex.x + reach * random.nextDouble(-1, 1), vertex.y + reach * random.nextDouble(-1, 1));
            List<Integer> expected = new ArrayList<>();
            tree.query(new Envelope(at), item -> expected.add((Integer) item));
            expected.removeIf(i -> locators.get(i).locate(at) == Location.EXTERIOR);
            List<Integer> found = new ArrayList<>();
            index.forEachContaining(at.x, at.y, found::add);
            assertThat(found).as("%s", at).containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    /** Rewrites the coordinates as WKT, so that JTS reads them with no help from the reader under test. */
    private static Geometry asMultiPolygon(String feature) {
        String compact = feature.replaceAll("\\s", "");
        int start = compact.indexOf('[', compact.indexOf("\"coordinates\""));
        String rings = compact.substring(start, compact.indexOf('}', start))
                .replaceAll("\\[([^\\[,]+),([^\\]]+)]", "$1 $2")
                .replace('[', '(')
                .replace(']', ')');
        return GeometryReader.fromWkt("MULTIPOLYGON " + (rings.startsWith("(((") ? rings : "(" + rings + ")"));
    }

    private static List<String> features(String file) throws IOException {
        String text;
        try (InputStream in = Files.newInputStream(PublicData.file(file))) {
            text = new String(
                    (file.endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes(), StandardCharsets.UTF_8);
        }
        List<String> features = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            while (parser.nextToken() != null) {
                if (parser.currentToken() == JsonToken.START_OBJECT
                        && parser.getParsingContext().getParent().inArray()) {
                    int start = (int) parser.currentTokenLocation().getCharOffset();
                    features.add(text.substring(
                            start, (int) parser.skipChildren().currentLocation().getCharOffset()));
                }
            }
        }
        return features;
    }
}
