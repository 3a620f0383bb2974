package io.hullstream.dynamic.internal;

import static java.util.Objects.requireNonNull;

import io.hullstream.internal.ring.Chart;
import io.hullstream.internal.ring.Ring;
import io.hullstream.internal.ring.Vertex;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A multiset of points in one chart, with its hull. Different coordinates can name one place, as at a pole. The tree
 * then has the least of them, and the others wait aside.
 */
public final class Bag {
    private final Chart chart;
    private final BridgeTree tree;
    private final NavigableMap<Vertex, Long> aside;

    public Bag(Chart chart) {
        this.chart = chart;
        this.tree = new BridgeTree(chart);
        this.aside = new TreeMap<>(chart.thenComparing(Vertex::compareCoordinates));
    }

    public boolean covers(Vertex point) {
        return chart.covers(point);
    }

    public boolean isEmpty() {
        return tree.root() == null;
    }

    /** The hull of a bag that is not empty, valid until the bag changes. */
    public Ring ring() {
        return new BridgeRing(chart, requireNonNull(tree.root()));
    }

    /** Adds a point that this {@link #covers}. */
    public void add(Vertex point) {
        Node leaf = tree.find(point);
        if (leaf == null) {
            tree.insert(new Node(point, 1));
            return;
        }
        int order = Vertex.compareCoordinates(point, leaf.first());
        if (order == 0) {
            leaf.copies++;
        } else if (order > 0) {
            aside.merge(point, 1L, Long::sum);
        } else {
            aside.put(leaf.first(), leaf.copies);
            tree.delete(leaf);
            tree.insert(new Node(point, 1));
        }
    }

    /** Removes a point that this {@link #covers}. False if there is none. */
    public boolean remove(Vertex point) {
        Node leaf = tree.find(point);
        if (leaf == null || Vertex.compareCoordinates(point, leaf.first()) != 0) {
            boolean present = aside.containsKey(point);
            aside.computeIfPresent(point, (same, copies) -> copies == 1 ? null : copies - 1);
            return present;
        }
        if (--leaf.copies == 0) {
            tree.delete(leaf);
            Vertex next = aside.higherKey(point);
            if (next != null && chart.compare(next, point) == 0) {
                tree.insert(new Node(next, requireNonNull(aside.remove(next))));
            }
        }
        return true;
    }
}
