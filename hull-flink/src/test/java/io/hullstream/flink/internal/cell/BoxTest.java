package io.hullstream.flink.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Boxes, their groups and their tree never lose a pair. */
class BoxTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void hullsWithinADistanceHaveBoxesThatOverlapInAGroupOfBoth(Space space) {
        CellGroups groups = new CellGroups(space);
        for (int i = 0; i < 5000; i++) {
            double x = List.of(0.0, 180.0, 2048.0 * random.nextInt(4) / 64).get(i % 3);
            double y = List.of(0.0, 90.0, -90.0, 45.0, 89.9).get(i % 5);
            ConvexPolygon one = hull(space, x, y);
            ConvexPolygon other = hull(space, x, y);
            double half = one.distance(other) / 2;
            Box first = Box.around(one, half);
            Box second = Box.around(other, half);

            assertThat(first.overlaps(second)).as("%s and %s", one, other).isTrue();
            assertThat(groups.of(first).get(groups.ownerOf(first, second))).isTrue();
            assertThat(groups.of(second).get(groups.ownerOf(second, first))).isTrue();
            assertThat(groups.ownerOf(first, second)).isEqualTo(groups.ownerOf(second, first));
        }
    }

    @Test
    void aBoxOnTheEarthHoldsTheMiddleOfItsHull() {
        for (int i = 0; i < 2000; i++) {
            ConvexPolygon hull = hull(Space.EARTH, random.nextInt(5) * 90, random.nextInt(3) * 90 - 90);
            hull.centroid()
                    .ifPresent(middle -> assertThat(
                                    Box.around(hull, 0.01).contains(Box.around(Space.EARTH, List.of(middle), 0)))
                            .as("%s", hull)
                            .isTrue());
        }
    }

    @Test
    void theWholePlaneIsNoMoreThanAllGroups() {
        Box all = Box.around(
                Space.PLANE,
                List.of(new Point(-Double.MAX_VALUE, -Double.MAX_VALUE), new Point(Double.MAX_VALUE, Double.MAX_VALUE)),
                1);
        CellGroups groups = new CellGroups(Space.PLANE);

        assertThat(groups.of(all.padded(all.size())).cardinality()).isEqualTo(256);
        assertThat(groups.of(Box.around(Space.PLANE, List.of(new Point(5, 5)), 1))
                        .cardinality())
                .isEqualTo(1);
    }

    @Test
    void theTreeFindsWhatAScanFindsAndStaysShallowUnderSortedInput() {
        BoxTree<Integer> tree = new BoxTree<>();
        List<BoxTree.Node<Integer>> leaves = new ArrayList<>();
        for (int i = 0; i < 6000; i++) {
            Box box = Box.around(
                    Space.PLANE, List.of(new Point(i, random.nextInt(50))), Math.pow(10, random.nextInt(4) - 1));
            leaves.add(tree.add(box, i));
            if (i % 3 == 0) {
                tree.remove(leaves.remove(random.nextInt(leaves.size())));
            }
            if (i % 20 == 0) {
                Set<Integer> found = new HashSet<>();
                tree.search(box, leaf -> found.add(leaf.value()));
                assertThat(found)
                        .isEqualTo(leaves.stream()
                                .filter(leaf -> leaf.box().overlaps(box))
                                .map(BoxTree.Node::value)
                                .collect(Collectors.toSet()));
            }
        }
        assertThat((double) tree.depth()).isLessThan(8 + Math.log(leaves.size()) / Math.log(4.0 / 3));
    }

    /** From a metre to an ocean wide on the Earth. */
    private ConvexPolygon hull(Space space, double x, double y) {
        double size = Math.pow(10, random.nextDouble(-5, space == Space.EARTH ? 2.3 : 8));
        List<Point> points = new ArrayList<>();
        for (int left = random.nextInt(1, 5); left > 0; left--) {
            double east = x + size * random.nextGaussian();
            double north = y + size * random.nextGaussian();
            points.add(
                    space == Space.PLANE
                            ? new Point(east, north)
                            : new Point(Math.IEEEremainder(east, 360), Math.max(-90, Math.min(90, north))));
        }
        return ConvexPolygon.of(space, points);
    }
}
