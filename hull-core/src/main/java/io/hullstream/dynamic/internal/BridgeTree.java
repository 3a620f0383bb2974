package io.hullstream.dynamic.internal;

import static java.util.Objects.requireNonNull;

import io.hullstream.internal.ring.Chart;
import io.hullstream.internal.ring.Vertex;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A set of places in one chart, as the leaves of an AVL tree in sweep order. A change finds O(log n) bridges anew, and
 * skips those that it cannot have moved, which are most.
 */
final class BridgeTree {
    private final Chart chart;
    private @Nullable Node root;

    BridgeTree(Chart chart) {
        this.chart = chart;
    }

    @Nullable
    Node root() {
        return root;
    }

    /** The leaf at a point's place, if there is one. */
    @Nullable
    Node find(Vertex point) {
        Node node = root;
        while (node != null && !node.isLeaf()) {
            node = goesLeft(node, point) ? node.left() : node.right();
        }
        return node != null && chart.compare(point, node.first()) == 0 ? node : null;
    }

    /** Adds a leaf at a place that has none. */
    void insert(Node leaf) {
        root = root == null ? leaf : insert(root, leaf);
    }

    /** Removes one of this tree's leaves. */
    void delete(Node leaf) {
        root = root == leaf ? null : delete(requireNonNull(root), leaf);
    }

    private Node insert(Node node, Node leaf) {
        Vertex point = leaf.first();
        if (node.isLeaf()) {
            Node parent = new Node(point, 0);
            return chart.compare(point, node.first()) < 0 ? join(parent, leaf, node) : join(parent, node, leaf);
        }
        if (goesLeft(node, point)) {
            node.setChildren(insert(node.left(), leaf), node.right());
        } else {
            node.setChildren(node.left(), insert(node.right(), leaf));
        }
        return repair(node, chain -> chain * chart.turn(node.from(chain), node.to(chain), point) >= 0);
    }

    private Node delete(Node node, Node leaf) {
        Vertex point = leaf.first();
        if (node.left() == leaf || node.right() == leaf) {
            return node.left() == leaf ? node.right() : node.left();
        }
        if (goesLeft(node, point)) {
            node.setChildren(delete(node.left(), leaf), node.right());
        } else {
            node.setChildren(node.left(), delete(node.right(), leaf));
        }
        return repair(node, chain -> node.from(chain) == point || node.to(chain) == point);
    }

    private Node repair(Node node, IntPredicate bridgeMoved) {
        int lean = node.right().height() - node.left().height();
        if (lean > 1) {
            Node heavy = node.right();
            return rotateLeft(
                    node, heavy.left().height() > heavy.right().height() ? rotateRight(heavy, heavy.left()) : heavy);
        }
        if (lean < -1) {
            Node heavy = node.left();
            return rotateRight(
                    node, heavy.right().height() > heavy.left().height() ? rotateLeft(heavy, heavy.right()) : heavy);
        }
        if (bridgeMoved.test(Node.LOWER)) {
            node.findBridge(chart, Node.LOWER);
        }
        if (bridgeMoved.test(Node.UPPER)) {
            node.findBridge(chart, Node.UPPER);
        }
        return node;
    }

    private Node rotateLeft(Node node, Node right) {
        return join(right, join(node, node.left(), right.left()), right.right());
    }

    private Node rotateRight(Node node, Node left) {
        return join(left, left.left(), join(node, left.right(), node.right()));
    }

    private Node join(Node parent, Node left, Node right) {
        parent.setChildren(left, right);
        parent.findBridge(chart, Node.LOWER);
        parent.findBridge(chart, Node.UPPER);
        return parent;
    }

    private boolean goesLeft(Node node, Vertex point) {
        return chart.compare(point, node.right().first()) < 0;
    }
}
