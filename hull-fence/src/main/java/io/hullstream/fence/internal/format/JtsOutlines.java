package io.hullstream.fence.internal.format;

import io.hullstream.fence.internal.shape.Layout;
import io.hullstream.fence.internal.shape.Outline;
import io.hullstream.geometry.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Takes a JTS geometry apart into outlines. Every format is read through here. */
public final class JtsOutlines {
    /** The most collections that may lie one inside the other. */
    static final int DEEPEST_NESTING = 32;

    private final Space space;
    private final boolean arcs;
    private final DoubleSupplier radius;
    private final List<Outline> outlines = new ArrayList<>();
    private long vertices;
    private long members;
    private boolean collapsed;

    private JtsOutlines(Space space, boolean arcs, DoubleSupplier radius) {
        this.space = space;
        this.arcs = arcs;
        this.radius = radius;
    }

    /**
     * The outlines of a geometry. Simplifying a map can leave rings of fewer than three points, which enclose nothing.
     * They are left out, unless there is nothing else.
     *
     * @param radius gives the radius of points and lines, or 0 for none; it is only asked if there are any
     */
    public static List<Outline> of(Geometry geometry, Space space, boolean arcs, DoubleSupplier radius) {
        JtsOutlines reader = new JtsOutlines(space, arcs, radius);
        reader.add(geometry, 0);
        if (reader.collapsed && reader.outlines.isEmpty()) {
            throw new IllegalArgumentException("A polygon needs at least three different points");
        }
        return reader.outlines;
    }

    static void requireShallow(int nesting) {
        if (nesting > DEEPEST_NESTING) {
            throw new IllegalArgumentException("Collections may be nested at most " + DEEPEST_NESTING + " deep");
        }
    }

    private void add(Geometry geometry, int nesting) {
        requireShallow(nesting);
        if (geometry instanceof Polygon polygon) {
            addPolygon(polygon);
        } else if (geometry instanceof Point point) {
            addCorridor(point.getCoordinateSequence(), "point");
        } else if (geometry instanceof LineString line) {
            addCorridor(line.getCoordinateSequence(), "line");
        } else {
            members += geometry.getNumGeometries();
            Layout.requireFewVertices(members);
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                add(geometry.getGeometryN(i), nesting + 1);
            }
        }
    }

    private void addPolygon(Polygon polygon) {
        double[] shell = coordinates(polygon.getExteriorRing().getCoordinateSequence());
        if (!hasThreePoints(shell)) {
            collapsed |= shell.length > 0;
            return;
        }
        List<double[]> rings = new ArrayList<>(List.of(shell));
        for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
            double[] hole = coordinates(polygon.getInteriorRingN(i).getCoordinateSequence());
            if (hasThreePoints(hole)) {
                rings.add(hole);
            }
        }
        outlines.add(Outline.polygon(space, arcs, rings));
    }

    private static boolean hasThreePoints(double[] ring) {
        int second = 0;
        for (int i = 2; i < ring.length; i += 2) {
            if (differ(ring, i, 0) && differ(ring, i, second)) {
                if (second > 0) {
                    return true;
                }
                second = i;
            }
        }
        return false;
    }

    private static boolean differ(double[] ring, int i, int j) {
        return ring[i] != ring[j] || ring[i + 1] != ring[j + 1];
    }

    private void addCorridor(CoordinateSequence line, String name) {
        if (line.size() == 0) {
            return;
        }
        double length = radius.getAsDouble();
        if (length == 0) {
            throw new IllegalArgumentException("A " + name + " needs a radius to be a fence");
        }
        outlines.add(Outline.corridor(space, arcs, coordinates(line), length));
    }

    private double[] coordinates(CoordinateSequence sequence) {
        vertices += sequence.size();
        Layout.requireFewVertices(vertices);
        double[] values = new double[2 * sequence.size()];
        for (int i = 0; i < sequence.size(); i++) {
            values[2 * i] = sequence.getX(i);
            values[2 * i + 1] = sequence.getY(i);
        }
        return values;
    }
}
