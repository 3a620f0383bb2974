package io.hullstream.internal.ring;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * The common part of two rings, in linear time. Its corners are the vertices of each that lie in the other and the
 * points where their edges cross, and one sweep over each pair of monotone chains finds them.
 */
public final class Intersection {
    private final Chart chart;
    private final List<Vertex> corners = new ArrayList<>();

    private Intersection(Chart chart) {
        this.chart = chart;
    }

    /**
     * The two halves of a ring, both in sweep order. The ring lies to the left of the lower and the right of the upper.
     */
    private record Chains(List<Vertex> lower, List<Vertex> upper) {
        static Chains of(ArrayRing ring) {
            List<Vertex> vertices = new ArrayList<>(ring.vertices());
            Collections.rotate(vertices, -vertices.indexOf(Collections.min(vertices, ring.chart())));
            int last = vertices.indexOf(Collections.max(vertices, ring.chart()));
            vertices.add(vertices.get(0));
            List<Vertex> upper = new ArrayList<>(vertices.subList(last, vertices.size()));
            Collections.reverse(upper);
            return new Chains(last == 0 ? upper : vertices.subList(0, last + 1), upper);
        }

        List<List<Vertex>> both() {
            return List.of(lower, upper);
        }
    }

    public static Shape of(ArrayRing first, ArrayRing second) {
        // Cropping rounds, so the chart must follow from the vertices alone and not from the order they came in.
        Chart chart = Objects.requireNonNullElse(first.chart().surface().chartFor(first.vertices()), first.chart());
        List<Vertex> reachable = chart.crop(second.vertices());
        if (reachable.isEmpty()) {
            return Shape.Trivial.NOTHING;
        }
        Chains ours = Chains.of(ArrayRing.of(chart, first.vertices()));
        Chains theirs = Chains.of(ArrayRing.of(chart, reachable));
        Intersection sweep = new Intersection(chart);
        for (List<Vertex> chain : ours.both()) {
            sweep.addVerticesWithin(chain, theirs);
        }
        for (List<Vertex> chain : theirs.both()) {
            sweep.addVerticesWithin(chain, ours);
            sweep.addCrossings(ours.lower(), chain);
            sweep.addCrossings(ours.upper(), chain);
        }
        return sweep.corners.isEmpty() ? Shape.Trivial.NOTHING : ArrayRing.of(chart, sweep.corners);
    }

    private void addVerticesWithin(List<Vertex> chain, Chains other) {
        List<Vertex> lower = other.lower();
        List<Vertex> upper = other.upper();
        int below = 0;
        int above = 0;
        for (Vertex vertex : chain) {
            if (chart.compare(vertex, lower.get(0)) < 0 || chart.compare(vertex, lower.get(lower.size() - 1)) > 0) {
                continue;
            }
            below = edgeSpanning(lower, below, vertex);
            above = edgeSpanning(upper, above, vertex);
            if (chart.turn(lower.get(below), lower.get(below + 1), vertex) >= 0
                    && chart.turn(upper.get(above), upper.get(above + 1), vertex) <= 0) {
                corners.add(vertex);
            }
        }
    }

    private int edgeSpanning(List<Vertex> chain, int from, Vertex vertex) {
        int edge = from;
        while (chart.compare(chain.get(edge + 1), vertex) < 0) {
            edge++;
        }
        return edge;
    }

    private void addCrossings(List<Vertex> ours, List<Vertex> theirs) {
        int i = 1;
        int j = 1;
        while (i < ours.size() && j < theirs.size()) {
            Vertex a = ours.get(i - 1);
            Vertex b = ours.get(i);
            Vertex p = theirs.get(j - 1);
            Vertex q = theirs.get(j);
            if (chart.turn(p, q, a) * chart.turn(p, q, b) < 0 && chart.turn(a, b, p) * chart.turn(a, b, q) < 0) {
                corners.add(chart.surface().crossing(p, q, a, b));
            }
            if (chart.compare(b, q) < 0) {
                i++;
            } else {
                j++;
            }
        }
    }
}
