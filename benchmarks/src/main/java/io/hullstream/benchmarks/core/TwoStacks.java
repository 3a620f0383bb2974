package io.hullstream.benchmarks.core;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.internal.exact.PlanePredicates;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * The amortised way to a sliding hull of a time series. New points go on one stack of convex chains. When the other has
 * run out, all move over to it, with what it takes to undo each.
 */
public final class TwoStacks {
    private final List<Point> waiting = new ArrayList<>();
    private final List<Side> newer = List.of(new Side(1), new Side(-1));
    private final List<Side> older = List.of(new Side(-1), new Side(1));
    private int olderCount;

    /** Andrew's scan, in which a covered point is remembered under the one that covered it. */
    private static final class Side {
        private final int turn;
        private final List<Point> chain = new ArrayList<>();
        private final Deque<Point> covered = new ArrayDeque<>();
        private final Deque<Integer> counts = new ArrayDeque<>();

        Side(int turn) {
            this.turn = turn;
        }

        void push(Point point) {
            int count = 0;
            for (;
                    chain.size() > 1 && isCovered(chain.get(chain.size() - 2), chain.get(chain.size() - 1), point);
                    count++) {
                covered.push(chain.remove(chain.size() - 1));
            }
            counts.push(count);
            chain.add(point);
        }

        void pop() {
            chain.remove(chain.size() - 1);
            for (int count = counts.pop(); count > 0; count--) {
                chain.add(covered.pop());
            }
        }

        void clear() {
            chain.clear();
            covered.clear();
            counts.clear();
        }

        private boolean isCovered(Point a, Point b, Point c) {
            return turn * PlanePredicates.turn(a.x(), a.y(), b.x(), b.y(), c.x(), c.y()) >= 0;
        }
    }

    public void addLast(Point point) {
        waiting.add(point);
        newer.forEach(side -> side.push(point));
    }

    public void removeFirst() {
        if (olderCount == 0) {
            olderCount = waiting.size();
            while (!waiting.isEmpty()) {
                Point point = waiting.remove(waiting.size() - 1);
                older.forEach(side -> side.push(point));
            }
            newer.forEach(Side::clear);
        }
        older.forEach(Side::pop);
        olderCount--;
    }

    ConvexPolygon toPolygon() {
        return ConvexPolygon.of(
                Space.PLANE,
                Stream.concat(newer.stream(), older.stream())
                        .flatMap(side -> side.chain.stream())
                        .toList());
    }
}
