package io.hullstream.benchmarks.lookup;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.hullstream.fence.FenceIndex;
import io.hullstream.fence.ShapeReader;
import io.hullstream.geometry.Space;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Which polygons of a gzipped GeoJSON file contain a position, for positions spread evenly over the file's box. */
@State(Scope.Benchmark)
public class RealLookups {
    private static final int PROBES = 1 << 16;
    private static final GeometryFactory JTS = new GeometryFactory();

    private record Located(int number, IndexedPointInAreaLocator locator) {}

    @Param("")
    public String file = "";

    private final FenceIndex<Integer> index = new FenceIndex<>(Space.EARTH);
    private final STRtree tree = new STRtree();
    private final Coordinate[] probes = new Coordinate[PROBES];

    /** Changes with every fence that is found, and with the position that it is found for. */
    private long digest;

    /** Builds both indexes, and checks that they agree. */
    @Setup
    public void load() throws IOException {
        Envelope all = new Envelope();
        for (Geometry fence : read(Path.of(file))) {
            int number = index.size() + 1;
            index.add(ShapeReader.onEarth().fromJts(fence), number);
            tree.insert(fence.getEnvelopeInternal(), new Located(number, new IndexedPointInAreaLocator(fence)));
            all.expandToInclude(fence.getEnvelopeInternal());
        }
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(
                probes,
                i -> new Coordinate(
                        random.nextDouble(all.getMinX(), all.getMaxX()),
                        random.nextDouble(all.getMinY(), all.getMaxY())));
        if (hullstream() != jts() || digest == 0) {
            throw new IllegalStateException("JTS finds other fences in " + file + ", or there are none");
        }
    }

    @Benchmark
    @OperationsPerInvocation(PROBES)
    public long hullstream() {
        digest = 0;
        Consumer<Integer> found = number -> digest += number;
        for (Coordinate probe : probes) {
            digest *= 31;
            index.forEachContaining(probe.x, probe.y, found);
        }
        return digest;
    }

    @Benchmark
    @OperationsPerInvocation(PROBES)
    public long jts() {
        digest = 0;
        for (Coordinate probe : probes) {
            digest *= 31;
            tree.query(new Envelope(probe), item -> {
                Located fence = (Located) item;
                digest += fence.locator.locate(probe) == Location.EXTERIOR ? 0 : fence.number;
            });
        }
        return digest;
    }

    private static List<Geometry> read(Path file) throws IOException {
        List<Geometry> fences = new ArrayList<>();
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file));
                JsonParser parser = new JsonFactory().createParser(in)) {
            while (parser.nextToken() != null) {
                if (parser.currentToken() == JsonToken.START_ARRAY && "coordinates".equals(parser.currentName())) {
                    fences.add((Geometry) nested(parser));
                }
            }
        }
        return fences;
    }

    /** A position, a ring, a polygon or a multipolygon, according to what the array holds. */
    private static Object nested(JsonParser parser) throws IOException {
        List<Object> members = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            members.add(parser.currentToken().isNumeric() ? Double.valueOf(parser.getDoubleValue()) : nested(parser));
        }
        if (members.get(0) instanceof Double x) {
            return new Coordinate(x, (Double) members.get(1));
        }
        if (members.get(0) instanceof Coordinate) {
            return JTS.createLinearRing(
                    members.stream().map(Coordinate.class::cast).toArray(Coordinate[]::new));
        }
        if (members.get(0) instanceof LinearRing shell) {
            return JTS.createPolygon(
                    shell, members.stream().skip(1).map(LinearRing.class::cast).toArray(LinearRing[]::new));
        }
        return JTS.createMultiPolygon(members.stream().map(Polygon.class::cast).toArray(Polygon[]::new));
    }
}
