package io.hullstream.dynamic.internal;

import io.hullstream.internal.ring.ArrayRing;
import io.hullstream.internal.ring.Chart;
import io.hullstream.internal.ring.Corner;
import io.hullstream.internal.ring.Ring;
import io.hullstream.internal.ring.Vertex;
import java.util.ArrayList;
import java.util.List;

/**
 * The hull of a partial bridge tree, valid until the tree changes. It runs along the lower chain and back along the
 * upper, and every edge is some node's bridge. A search is one descent, which passes over the bridges that one higher
 * up has covered.
 */
final class BridgeRing implements Ring {
    private final Chart chart;
    private final Node root;
    private final Vertex first;
    private final Vertex last;
    private final Corner start;
    private final Corner turning;

    BridgeRing(Chart chart, Node root) {
        this.chart = chart;
        this.root = root;
        this.first = root.first();
        Node node = root;
        while (!node.isLeaf()) {
            node = node.right();
        }
        this.last = node.first();
        this.start = new Corner(
                descend(Node.UPPER, (from, to) -> true).previous(),
                first,
                descend(Node.LOWER, (from, to) -> false).next());
        this.turning = new Corner(
                descend(Node.LOWER, (from, to) -> true).previous(),
                last,
                descend(Node.UPPER, (from, to) -> false).next());
    }

    @Override
    public Chart chart() {
        return chart;
    }

    @Override
    public Corner start() {
        return start;
    }

    @Override
    public Corner search(EdgeTest test) {
        Corner found = descend(test.holds(last, turning.next()) ? Node.UPPER : Node.LOWER, test);
        return found.vertex() == first ? start : found.vertex() == last ? turning : found;
    }

    @Override
    public ArrayRing flatten() {
        List<Vertex> vertices = new ArrayList<>();
        collect(root, Node.LOWER, first, last, vertices);
        collect(root, Node.UPPER, first, last, vertices);
        return ArrayRing.of(chart, vertices);
    }

    /** Searches one chain. At an end of the chain, the corner has no true neighbour beyond that end. */
    private Corner descend(int chain, EdgeTest test) {
        Vertex low = first;
        Vertex beforeLow = first;
        Vertex high = last;
        Vertex afterHigh = last;
        Node node = root;
        while (low != high) {
            Vertex from = node.from(chain);
            Vertex to = node.to(chain);
            if (chart.compare(to, low) <= 0) {
                node = node.right();
            } else if (chart.compare(from, high) >= 0) {
                node = node.left();
            } else if (chain == Node.LOWER ? test.holds(from, to) : !test.holds(to, from)) {
                beforeLow = from;
                low = to;
                node = node.right();
            } else {
                high = from;
                afterHigh = to;
                node = node.left();
            }
        }
        return chain == Node.LOWER ? new Corner(beforeLow, low, afterHigh) : new Corner(afterHigh, low, beforeLow);
    }

    private void collect(Node node, int chain, Vertex low, Vertex high, List<Vertex> vertices) {
        if (low == high) {
            vertices.add(low);
        } else if (chart.compare(node.to(chain), low) <= 0) {
            collect(node.right(), chain, low, high, vertices);
        } else if (chart.compare(node.from(chain), high) >= 0) {
            collect(node.left(), chain, low, high, vertices);
        } else {
            collect(node.left(), chain, low, node.from(chain), vertices);
            collect(node.right(), chain, node.to(chain), high, vertices);
        }
    }
}
