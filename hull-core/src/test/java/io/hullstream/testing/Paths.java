package io.hullstream.testing;

import io.hullstream.geometry.Point;
import io.hullstream.internal.exact.PlanePredicates;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Kinds of simple path. All but the round ones lie on a grid, so that many points are collinear. */
public enum Paths {
    /** Outwards, so that every turn covers the last. */
    SQUARE_SPIRAL,
    ROUND_SPIRAL,
    /** Long turns close together, so that long stretches have large hulls that cross. */
    TIGHT_SPIRAL,
    ZIGZAG,
    STRAIGHT,
    /** Every point a vertex. */
    PARABOLA,
    /** Round a random tree on a grid, which winds in and out of its own hull. */
    MAZE;

    public List<Point> sample(Random random, int count) {
        List<Point> path = new ArrayList<>(
                this == MAZE
                        ? maze(random, count)
                        : IntStream.range(0, count).mapToObj(i -> at(i, random)).toList());
        if (random.nextBoolean()) {
            Collections.reverse(path);
        }
        if (random.nextBoolean()) {
            path.replaceAll(point -> new Point(point.y(), -point.x()));
        }
        return path;
    }

    /**
     * A simple path through any points: round the least of them, and outwards along each ray. Repeats stay together.
     */
    public static List<Point> through(List<Point> points) {
        Comparator<Point> sweep = Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y);
        Point least = points.stream().min(sweep).orElse(null);
        Comparator<Point> angle = (a, b) -> PlanePredicates.turn(least.x(), least.y(), b.x(), b.y(), a.x(), a.y());
        return points.stream().sorted(angle.thenComparing(sweep)).toList();
    }

    private Point at(int i, Random random) {
        return switch (this) {
            case SQUARE_SPIRAL -> onSquareSpiral(i);
            case ROUND_SPIRAL -> new Point((i + 50) * Math.cos(i / 20.0), (i + 50) * Math.sin(i / 20.0));
            case TIGHT_SPIRAL -> new Point((i + 1e6) * Math.cos(i / 700.0), (i + 1e6) * Math.sin(i / 700.0));
            case ZIGZAG -> new Point(i, i % 2 * random.nextInt(-9, 10));
            case STRAIGHT -> new Point(i, 0);
            default -> new Point(i, (double) i * i);
        };
    }

    /** Each turn lies on a square of its own, and has three points a side. */
    private static Point onSquareSpiral(int i) {
        int radius = 1 + i / 8;
        int[] round = {1, 1, 1, 0, -1, -1, -1, 0};
        return new Point(radius * round[i % 8], radius * round[(i + 6) % 8]);
    }

    /** Goes round a tree that grows from random cells, by the four corners that each cell has. */
    private static List<Point> maze(Random random, int count) {
        int[] stepX = {1, 0, -1, 0};
        int[] stepY = {0, 1, 0, -1};
        List<Point> cells = new ArrayList<>(List.of(new Point(0, 0)));
        Map<Point, BitSet> branches = new HashMap<>(Map.of(cells.get(0), new BitSet()));
        while (4 * cells.size() < count) {
            Point cell = cells.get(
                    Math.max(0, cells.size() - 1 - random.nextInt(random.nextInt(9) == 0 ? cells.size() : 3)));
            int way = random.nextInt(4);
            Point next = new Point(cell.x() + stepX[way], cell.y() + stepY[way]);
            if (branches.putIfAbsent(next, new BitSet()) == null) {
                cells.add(next);
                branches.get(cell).set(way);
                branches.get(next).set((way + 2) % 4);
            }
        }
        List<Point> path = new ArrayList<>();
        Point cell = cells.get(0);
        for (int way = 0; path.size() < count; ) {
            int right = (way + 3) % 4;
            path.add(new Point(4 * cell.x() + stepX[way] + stepX[right], 4 * cell.y() + stepY[way] + stepY[right]));
            boolean open = branches.get(cell).get(way);
            cell = open ? new Point(cell.x() + stepX[way], cell.y() + stepY[way]) : cell;
            way = open ? right : (way + 1) % 4;
        }
        return path;
    }
}
