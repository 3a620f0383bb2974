package io.hullstream.benchmarks.counts;

import io.hullstream.benchmarks.core.TwoStacks;
import io.hullstream.geometry.Point;
import io.hullstream.path.MonotoneStackHull;
import io.hullstream.path.PathHull;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The most steps that one change or reading of a path takes, under sequences that stall an amortised structure. The
 * greatest of many samples grows with their number, so a short path plays as many rounds as it takes to make about as
 * many changes as the longest.
 */
class PathCounts implements IntFunction<Map<String, Number>> {
    /** So far below the other points that one there covers them all. */
    private static final double DEEP = -1e19;

    /** No power of two, so that they fall at all stages of a block. */
    private static final int READINGS = 23;

    private static final int SWINGS = 100;

    private final int logOfPoints;

    PathCounts() {
        this(20);
    }

    /** The rounds' sizes sum to about 2^logOfPoints. */
    PathCounts(int logOfPoints) {
        this.logOfPoints = logOfPoints;
    }

    @Override
    public Map<String, Number> apply(int log) {
        Tally tally = new Tally();
        SplittableRandom random = new SplittableRandom(1);
        for (int number = 0; number < 1 << (logOfPoints - log); number++) {
            int size = (1 << log) - (number == 0 ? 0 : random.nextInt(1 << (log - 2)));
            Round round = new Round(tally, random, size, number == 0);
            round.onAParabola("monotone_path", PathHull.monotone());
            round.onAParabola("simple_path", PathHull.simple());
            round.onASpiral("simple_path", PathHull.simple());
            round.withDips("monotone_stack", new MonotoneStackHull());
            round.ofTwoStacks();
        }
        return tally.counts();
    }

    private record Round(Tally tally, SplittableRandom random, int size, boolean reads) {
        /** It fills and slides by its length, while a point that covers it all comes and goes. Then one end drains. */
        void onAParabola(String name, PathHull path) {
            String change = name + ".change";
            for (int i = 0; i < 2 * size; i++) {
                Point point = parabola(i);
                tally.count(change, () -> path.addLast(point.x(), DEEP));
                read(i, name + ".covered", path);
                tally.count(change, path::removeLast);
                tally.count(change, () -> path.addLast(point.x(), point.y()));
                if (i >= size) {
                    tally.count(change, path::removeFirst);
                }
                read(i, name, path);
            }
            drain(change, path);
        }

        /** It slides backwards over a few tight turns, so that long stretches have large hulls that cross. */
        void onASpiral(String name, PathHull path) {
            String change = name + ".change";
            double turn = size / random.nextDouble(1.5, 12);
            for (int i = 0; i < 2 * size; i++) {
                double radius = 1 + i / turn / 100;
                double angle = 2 * Math.PI * i / turn;
                Runnable add = () -> path.addFirst(radius * Math.cos(angle), radius * Math.sin(angle));
                tally.count(change, add);
                while (random.nextBoolean()) {
                    tally.count(change, path::removeFirst);
                    tally.count(change, add);
                }
                if (i >= size) {
                    tally.count(change, path::removeLast);
                }
                read(i, name + ".spiral", path);
            }
            drain(change, path);
        }

        /**
         * It fills, while a point that covers it all comes and goes. Its end swings to and fro over the stretch where
         * the most points wait to be sorted out. Then it drains.
         */
        void withDips(String name, MonotoneStackHull stack) {
            String change = name + ".change";
            int chain = (int) (size * random.nextDouble(0.36, 0.38));
            List<Point> points = dips(chain);
            Runnable rock = () -> {
                Point last = stack.removeLast();
                stack.addLast(last.x(), last.y());
            };
            for (Point point : points) {
                tally.count(change, () -> stack.addLast(point.x(), DEEP));
                if (isDue((int) point.x() + size)) {
                    tally.read(name + ".covered", stack, rock);
                }
                tally.count(change, stack::removeLast);
                tally.count(change, () -> stack.addLast(point.x(), point.y()));
                if (isDue((int) point.x() + size)) {
                    tally.read(name, stack, rock);
                }
            }
            for (int swing = 0; swing <= SWINGS; swing++) {
                int target = swing == SWINGS ? 0 : size - random.nextInt(size / 6);
                while (stack.pointCount() < target) {
                    Point point = points.get((int) stack.pointCount());
                    tally.count(change, () -> stack.addLast(point.x(), point.y()));
                }
                while (stack.pointCount() > target) {
                    tally.count(change, stack::removeLast);
                }
            }
        }

        /** The amortised method, which shows that the meter sees a stall. */
        void ofTwoStacks() {
            TwoStacks stacks = new TwoStacks();
            IntStream.range(0, size).forEach(i -> stacks.addLast(parabola(i)));
            tally.count("two_stacks.change", stacks::removeFirst);
        }

        /**
         * A convex chain, and a dip that covers its end. Just before the next chain has been joined to it, a second dip
         * covers all of that one, so that the ripples after it queue up.
         */
        private List<Point> dips(int chain) {
            double touch = chain - random.nextInt(3, chain / 32);
            double secondDip = chain + touch - random.nextInt(1, chain / 32);
            double ripple = random.nextDouble(4, 40);
            return IntStream.range(0, size)
                    .mapToObj(i -> {
                        double rise = i < secondDip ? Math.pow(i - chain, 2) : 1 - Math.cos((i - secondDip) / ripple);
                        return i < chain ? parabola(i) : new Point(i, touch * (2 * i - touch) + rise);
                    })
                    .toList();
        }

        private void drain(String change, PathHull path) {
            Runnable removal = random.nextBoolean() ? path::removeFirst : path::removeLast;
            while (path.pointCount() > 0) {
                tally.count(change, removal);
            }
        }

        private void read(int step, String name, PathHull path) {
            if (isDue(step)) {
                tally.read(name, path, () -> {
                    Point last = path.removeLast();
                    path.addLast(last.x(), last.y());
                });
            }
        }

        /** At a few of the steps from the size on up to its double. */
        private boolean isDue(int step) {
            return reads && step > size && (step - size) % (size / READINGS) == 0;
        }
    }

    private static Point parabola(int i) {
        return new Point(i, (double) i * i);
    }
}
