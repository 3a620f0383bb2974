package io.hullstream.fence;

import static java.util.Objects.requireNonNull;

import io.hullstream.fence.internal.format.CoordinateSystems;
import io.hullstream.fence.internal.format.GeoJsonReader;
import io.hullstream.fence.internal.format.JtsOutlines;
import io.hullstream.fence.internal.format.WellKnownReader;
import io.hullstream.fence.internal.shape.Outline;
import io.hullstream.fence.internal.shape.SelfCrossing;
import io.hullstream.geometry.Space;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Makes shapes from GeoJSON, WKT, WKB and JTS geometries.
 *
 * <pre>{@code
 * Shape zone = ShapeReader.onEarth().strict().fromWkt("POLYGON ((179 -17, 181 -17, 181 -16, 179 -16, 179 -17))");
 * Shape lane = ShapeReader.onEarth().radius(200).fromWkt("LINESTRING (4.0 52.0, 3.5 52.1)");
 * }</pre>
 *
 * <p>Rings may run either way and need not be closed. A collection is the union of its members, and an empty geometry
 * gives an empty shape. Z and M values are ignored. On the Earth longitudes are from -360 to 360, so a shape may be cut
 * at the antimeridian or run past it. A shape has at most 2,000,000 vertices, in collections nested at most 32 deep.
 *
 * <p>Input that is no shape is an {@link IllegalArgumentException} whose message gives the reason. Readers are
 * immutable and safe for use by several threads: each option returns a new reader.
 */
public final class ShapeReader implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Space space;
    private final boolean greatCircles;
    private final boolean strict;

    /** 0 for none. */
    private final double radius;

    private ShapeReader(Space space, boolean greatCircles, boolean strict, double radius) {
        this.space = space;
        this.greatCircles = greatCircles;
        this.strict = strict;
        this.radius = radius;
    }

    /** A reader of longitudes and latitudes. Edges are straight in those coordinates, as in GeoJSON. */
    public static ShapeReader onEarth() {
        return in(Space.EARTH);
    }

    /** A reader of coordinates on the plane. */
    public static ShapeReader onPlane() {
        return in(Space.PLANE);
    }

    /** {@link #onEarth()} or {@link #onPlane()}. */
    public static ShapeReader in(Space space) {
        return new ShapeReader(requireNonNull(space, "space"), false, false, 0);
    }

    /**
     * Reads each edge as the shorter great-circle arc between its ends, which must not be opposite each other. A ring
     * then encloses the smaller of the two parts into which it cuts the Earth. On the plane this changes nothing.
     */
    public ShapeReader greatCircleEdges() {
        return new ShapeReader(space, space == Space.EARTH, strict, radius);
    }

    /**
     * Refuses a ring that crosses itself or another ring of its polygon. Without this such rings are read by the
     * even-odd rule. Rings may always touch.
     */
    public ShapeReader strict() {
        return new ShapeReader(space, greatCircles, true, radius);
    }

    /**
     * Reads a point as a circle and a line as a corridor, with this radius. Polygons stay as they are. Without a
     * radius, points and lines are refused.
     *
     * @throws IllegalArgumentException if the radius is not positive and finite
     */
    public ShapeReader radius(double radius) {
        Outline.requireRadius(radius);
        return new ShapeReader(space, greatCircles, strict, radius);
    }

    /**
     * Checks the name of a coordinate reference system, such as that of a FeatureCollection which you take apart
     * yourself. The reader does the same for a {@code crs} or an SRID in its own input. On the plane every name is
     * accepted.
     *
     * @throws IllegalArgumentException if on the Earth it is not known to be longitude and latitude
     */
    public void checkCrs(String name) {
        if (space == Space.EARTH) {
            CoordinateSystems.requireLongitudeAndLatitude(name);
        }
    }

    /** The shape of one geometry in well-known text, which may start with an SRID as PostGIS writes it. */
    public Shape fromWkt(String text) {
        return read(WellKnownReader.fromText(text), () -> radius, null);
    }

    /** Like {@link #fromWkt(String)}, and reports each kind of notice that applies, once. */
    public Shape fromWkt(String text, Consumer<ShapeNotice> notices) {
        return fromJts(WellKnownReader.fromText(text), notices);
    }

    /** The shape of one geometry in well-known binary, or in PostGIS's extended form of it. */
    public Shape fromWkb(byte[] bytes) {
        return read(WellKnownReader.fromBinary(bytes), () -> radius, null);
    }

    /** Like {@link #fromWkb(byte[])}, and reports each kind of notice that applies, once. */
    public Shape fromWkb(byte[] bytes, Consumer<ShapeNotice> notices) {
        return fromJts(WellKnownReader.fromBinary(bytes), notices);
    }

    /**
     * The shape of one GeoJSON geometry or Feature. A Feature's {@code radius} property takes the place of the reader's
     * radius. A null geometry gives an empty shape.
     */
    public Shape fromGeoJson(String text) {
        return readGeoJson(text, null);
    }

    /** Like {@link #fromGeoJson(String)}, and reports each kind of notice that applies, once. */
    public Shape fromGeoJson(String text, Consumer<ShapeNotice> notices) {
        return readGeoJson(text, requireNonNull(notices, "notices"));
    }

    /** The shape of a JTS geometry. The shape keeps no reference to it. */
    public Shape fromJts(Geometry geometry) {
        return read(geometry, () -> radius, null);
    }

    /** Like {@link #fromJts(Geometry)}, and reports each kind of notice that applies, once. */
    public Shape fromJts(Geometry geometry, Consumer<ShapeNotice> notices) {
        return read(geometry, () -> radius, requireNonNull(notices, "notices"));
    }

    private Shape readGeoJson(String text, @Nullable Consumer<ShapeNotice> notices) {
        GeoJsonReader.Feature feature = GeoJsonReader.read(text, this::checkCrs);
        return read(feature.geometry(), () -> feature.radiusOr(radius), notices);
    }

    /** The search for crossings is left out when nobody would hear of them. */
    private Shape read(Geometry geometry, DoubleSupplier radiusOfLines, @Nullable Consumer<ShapeNotice> notices) {
        if (geometry.getSRID() > 0) {
            checkCrs("EPSG:" + geometry.getSRID());
        }
        List<Outline> outlines = JtsOutlines.of(geometry, space, greatCircles, radiusOfLines);
        Shape shape = new Shape(space, outlines);
        boolean crosses = (strict || notices != null) && outlines.stream().anyMatch(SelfCrossing::isIn);
        if (crosses && strict) {
            throw new IllegalArgumentException("A ring crosses itself, or another ring of its polygon");
        }
        if (notices != null && crosses) {
            notices.accept(ShapeNotice.RING_CROSSES_ITSELF);
        }
        if (notices != null && space == Space.EARTH && outlines.stream().anyMatch(Outline::goesTheLongWayRound)) {
            notices.accept(ShapeNotice.EDGE_SPANS_OVER_180_DEGREES);
        }
        return shape;
    }
}
