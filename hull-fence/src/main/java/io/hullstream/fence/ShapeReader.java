package io.hullstream.fence;

import io.hullstream.fence.internal.format.GeoJsonReader;
import io.hullstream.geometry.Space;
import io.hullstream.wkt.GeometryReader;
import java.io.Serializable;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Geometry;

/** Reads shapes. This first version knows only the radius among its options. */
public final class ShapeReader implements Serializable {
    private static final long serialVersionUID = 1L;
    private final Space space;
    private final double radius;

    private ShapeReader(Space space, double radius) {
        this.space = space;
        this.radius = radius;
    }

    public static ShapeReader onEarth() {
        return in(Space.EARTH);
    }

    public static ShapeReader onPlane() {
        return in(Space.PLANE);
    }

    public static ShapeReader in(Space space) {
        return new ShapeReader(space, 0);
    }

    /** Refuses the name of a coordinate system that is not longitude and latitude. For a FeatureCollection's crs. */
    public void checkCrs(String name) {
        if (space == Space.EARTH && !name.matches(".*(CRS84|4326)")) {
            throw new IllegalArgumentException("The crs " + name + " is not longitude and latitude");
        }
    }

    public ShapeReader greatCircleEdges() {
        return this;
    }

    public ShapeReader strict() {
        return this;
    }

    public ShapeReader radius(double radius) {
        return new ShapeReader(space, radius);
    }

    public Shape fromWkt(String text) {
        return fromWkt(text, notice -> {});
    }

    public Shape fromWkt(String text, Consumer<ShapeNotice> notices) {
        return fromJts(GeometryReader.fromWkt(text), notices);
    }

    public Shape fromWkb(byte[] bytes) {
        return fromWkb(bytes, notice -> {});
    }

    public Shape fromWkb(byte[] bytes, Consumer<ShapeNotice> notices) {
        return fromJts(GeometryReader.fromWkb(bytes), notices);
    }

    public Shape fromGeoJson(String text) {
        return fromGeoJson(text, notice -> {});
    }

    public Shape fromGeoJson(String text, Consumer<ShapeNotice> notices) {
        GeoJsonReader json = new GeoJsonReader(text);
        String wkt = json.type + (json.type.equals("Point") ? "(" + json.coordinates + ")" : json.coordinates);
        return (json.radius > 0 ? radius(json.radius) : this).fromWkt(wkt, notices);
    }

    public Shape fromJts(Geometry geometry) {
        return fromJts(geometry, notice -> {});
    }

    public Shape fromJts(Geometry geometry, Consumer<ShapeNotice> notices) {
        if (geometry.getDimension() < 2 && radius == 0 && !geometry.isEmpty()) {
            throw new IllegalArgumentException("A point or line needs a radius to be a fence");
        }
        return Shape.of(space, geometry, geometry.getDimension() < 2 ? radius : 0);
    }
}
