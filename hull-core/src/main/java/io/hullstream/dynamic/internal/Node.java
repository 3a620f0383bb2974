package io.hullstream.dynamic.internal;

import static java.util.Objects.requireNonNull;

import io.hullstream.internal.ring.Chart;
import io.hullstream.internal.ring.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * A node of a partial bridge tree. A leaf is a point. An inner node knows the lower and the upper bridge between its
 * children's hulls, and nothing else of its own hull. A bridge is as long as it can be, so no vertex is collinear.
 */
final class Node {
    /** The turn from an edge of a chain, in sweep order, to a point outside the hull. */
    static final int LOWER = -1;

    static final int UPPER = 1;

    private @Nullable Node left;
    private @Nullable Node right;
    private int height;
    private Vertex first;
    private Vertex lowerFrom;
    private Vertex lowerTo;
    private Vertex upperFrom;
    private Vertex upperTo;

    /** Of a leaf, how many copies of its point there are. */
    long copies;

    /** A leaf, whose bridges are its point. */
    Node(Vertex point, long copies) {
        this.first = point;
        this.lowerFrom = point;
        this.lowerTo = point;
        this.upperFrom = point;
        this.upperTo = point;
        this.copies = copies;
    }

    boolean isLeaf() {
        return height == 0;
    }

    int height() {
        return height;
    }

    Node left() {
        return requireNonNull(left);
    }

    Node right() {
        return requireNonNull(right);
    }

    /** The first point below this node, in sweep order. */
    Vertex first() {
        return first;
    }

    Vertex from(int chain) {
        return chain == LOWER ? lowerFrom : upperFrom;
    }

    Vertex to(int chain) {
        return chain == LOWER ? lowerTo : upperTo;
    }

    /** Leaves the bridges as they are. */
    void setChildren(Node newLeft, Node newRight) {
        left = newLeft;
        right = newRight;
        height = 1 + Math.max(newLeft.height, newRight.height);
        first = newLeft.first;
    }

    /**
     * Finds a bridge in O(log n), by descending both children at once. Each end stays below the node that its side has
     * reached, so the bridge between those two nodes is the one sought, and their own bridges are edges to decide by.
     */
    void findBridge(Chart chart, int chain) {
        Node before = left();
        Node after = right();
        Vertex median = after.first;
        while (!before.isLeaf() || !after.isLeaf()) {
            Vertex a = before.from(chain);
            Vertex b = before.to(chain);
            Vertex c = after.from(chain);
            Vertex d = after.to(chain);
            if (!before.isLeaf() && chain * chart.turn(a, b, c) >= 0) {
                before = before.left();
            } else if (!after.isLeaf() && chain * chart.turn(c, d, b) >= 0) {
                after = after.right();
            } else if (after.isLeaf() || (!before.isLeaf() && chart.compareCrossing(a, b, c, d, median) < 0)) {
                // All of the later side lies within the line of cd, which from the median on lies within that of ab.
                before = before.right();
            } else {
                after = after.left();
            }
        }
        if (chain == LOWER) {
            lowerFrom = before.first;
            lowerTo = after.first;
        } else {
            upperFrom = before.first;
            upperTo = after.first;
        }
    }
}
