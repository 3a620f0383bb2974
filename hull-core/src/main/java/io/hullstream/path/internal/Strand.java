package io.hullstream.path.internal;

import static java.util.Objects.requireNonNull;

import io.hullstream.internal.chain.Edges;
import io.hullstream.internal.ring.Chart;
import io.hullstream.internal.ring.Corner;
import io.hullstream.internal.ring.Vertex;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A chain as an immutable AVL tree of its edges, which is cut and joined in O(log h) steps. */
final class Strand implements Edges {
    private final @Nullable Strand left;
    private final @Nullable Strand right;
    private final Stop first;
    private final Stop last;
    private final Stop earliest;
    private final Stop latest;
    private final int height;

    private Strand(Stop point) {
        this.left = null;
        this.right = null;
        this.first = point;
        this.last = point;
        this.earliest = point;
        this.latest = point;
        this.height = 0;
    }

    private Strand(Strand left, Strand right) {
        this.left = left;
        this.right = right;
        this.first = left.first;
        this.last = right.last;
        this.earliest = left.earliest.position() < right.earliest.position() ? left.earliest : right.earliest;
        this.latest = left.latest.position() > right.latest.position() ? left.latest : right.latest;
        this.height = 1 + Math.max(left.height, right.height);
    }

    /** One side of one or more distinct points in sweep order. */
    static Strand of(Chart chart, int side, List<Stop> sorted) {
        List<Stop> chain = new ArrayList<>();
        for (Stop point : sorted) {
            while (chain.size() > 1
                    && side * chart.turn(chain.get(chain.size() - 2), chain.get(chain.size() - 1), point) >= 0) {
                chain.remove(chain.size() - 1);
            }
            chain.add(point);
        }
        return balanced(chain);
    }

    /** The part from one of its vertices to a later one. */
    Steps<Strand> cut(Chart chart, Vertex start, Vertex end) {
        if (isLeaf() || (chart.compare(start, first) <= 0 && chart.compare(last, end) <= 0)) {
            return Steps.done(this);
        }
        if (chart.compare(end, left().last) <= 0) {
            return Steps.next(() -> left().cut(chart, start, end));
        }
        if (chart.compare(right().first, start) <= 0) {
            return Steps.next(() -> right().cut(chart, start, end));
        }
        return Steps.next(() -> left().cut(chart, start, end))
                .then(before -> right().cut(chart, start, end).then(before::followedBy));
    }

    /** This chain, an edge, and a later one. */
    Steps<Strand> followedBy(Strand after) {
        if (height > after.height + 1) {
            return Steps.next(() -> right().followedBy(after)).map(inner -> rotated(left(), inner));
        }
        if (after.height > height + 1) {
            return Steps.next(() -> followedBy(after.left())).map(inner -> rotated(inner, after.right()));
        }
        return Steps.done(new Strand(this, after));
    }

    /**
     * The first corner whose outgoing edge fails a test that takes steps itself. An end is its own missing neighbour.
     */
    Steps<Corner> search(BiFunction<Vertex, Vertex, Steps<Boolean>> test) {
        return search(test, first, last);
    }

    /** Its vertex that is first along the path. */
    Stop earliest() {
        return earliest;
    }

    Stop latest() {
        return latest;
    }

    @Override
    public boolean isLeaf() {
        return left == null;
    }

    @Override
    public Strand left() {
        return requireNonNull(left);
    }

    @Override
    public Strand right() {
        return requireNonNull(right);
    }

    @Override
    public Vertex from(int side) {
        return left == null ? first : left.last;
    }

    @Override
    public Vertex to(int side) {
        return right == null ? first : right.first;
    }

    @Override
    public Vertex first() {
        return first;
    }

    @Override
    public Vertex last() {
        return last;
    }

    private Steps<Corner> search(BiFunction<Vertex, Vertex, Steps<Boolean>> test, Vertex before, Vertex after) {
        if (isLeaf()) {
            return Steps.done(new Corner(before, first, after));
        }
        Vertex from = left().last;
        Vertex to = right().first;
        return test.apply(from, to)
                .then(holds -> holds ? right().search(test, from, after) : left().search(test, before, to));
    }

    /** Joins two whose heights differ by two at most. */
    private static Strand rotated(Strand left, Strand right) {
        if (right.height > left.height + 1) {
            Strand inner = right.left();
            return inner.height > right.right().height
                    ? new Strand(new Strand(left, inner.left()), new Strand(inner.right(), right.right()))
                    : new Strand(new Strand(left, inner), right.right());
        }
        if (left.height > right.height + 1) {
            Strand inner = left.right();
            return inner.height > left.left().height
                    ? new Strand(new Strand(left.left(), inner.left()), new Strand(inner.right(), right))
                    : new Strand(left.left(), new Strand(inner, right));
        }
        return new Strand(left, right);
    }

    private static Strand balanced(List<Stop> chain) {
        int middle = chain.size() / 2;
        return middle == 0
                ? new Strand(chain.get(0))
                : new Strand(balanced(chain.subList(0, middle)), balanced(chain.subList(middle, chain.size())));
    }
}
