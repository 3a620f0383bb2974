package io.hullstream.dynamic.internal;

import io.hullstream.internal.ring.Chart;
import io.hullstream.internal.ring.JointRing;
import io.hullstream.internal.ring.Ring;
import io.hullstream.internal.ring.Shape;
import io.hullstream.internal.ring.Surface;
import io.hullstream.internal.ring.Vertex;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins the rings of a changing set of points. It keeps a chart for them, since finding one visits every vertex. */
public final class Union {
    private final Surface surface;
    private @Nullable Chart chart;
    private boolean global;

    public Union(Surface surface) {
        this.surface = surface;
    }

    public void added(Vertex point) {
        if (chart != null && !chart.covers(point)) {
            chart = null;
        }
    }

    public void removed() {
        global = false;
    }

    /** The hull of shapes that together hold just the set's points. */
    public Shape of(List<? extends Shape> shapes) {
        List<Ring> rings = new ArrayList<>(shapes.size());
        for (Shape shape : shapes) {
            if (shape instanceof Ring ring) {
                rings.add(ring);
            } else if (shape == Shape.Trivial.EVERYTHING) {
                return shape;
            }
        }
        if (rings.size() < 2) {
            return rings.isEmpty() ? Shape.Trivial.NOTHING : rings.get(0);
        }
        if (chart == null && !global) {
            chart = surface.chartFor(rings.stream()
                    .flatMap(ring -> ring.flatten().vertices().stream())
                    .toList());
            global = chart == null;
        }
        return chart == null ? Shape.Trivial.EVERYTHING : JointRing.of(chart, rings);
    }
}
