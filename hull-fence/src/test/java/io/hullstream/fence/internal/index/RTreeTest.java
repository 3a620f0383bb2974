package io.hullstream.fence.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.fence.internal.shape.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A search reads few nodes, however the boxes lie and in whatever order they came. */
class RTreeTest {
    private static final int COUNT = 20_000;

    private enum Layout {
        SCATTERED,
        ROW_BY_ROW,
        THIN_STRIPS,
        EVERY_MAGNITUDE,
        HALF_PILED;

        Box box(int i, Random random) {
            double x = random.nextDouble(300);
            double y = random.nextDouble(300);
            double scale = Math.scalb(1.0, random.nextInt(-1000, 1010));
            return switch (this) {
                case SCATTERED -> new Box(x, y, x + 1, y + 1);
                case ROW_BY_ROW -> new Box(i % 150, Math.floor(i / 150.0), i % 150 + 1, Math.floor(i / 150.0) + 1);
                case THIN_STRIPS -> new Box(-x, y, x, y);
                case EVERY_MAGNITUDE -> new Box(x * scale, y * scale, (x + 1) * scale, (y + 1) * scale);
                case HALF_PILED -> i % 2 == 1 ? new Box(-5, -5, -4, -4) : new Box(x, y, x + 1, y + 1);
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSearchReadsFewNodes(Layout layout) {
        Random random = new Random(4);
        RTree<RTree.Item> tree = new RTree<>();
        List<RTree.Item> items = new ArrayList<>();
        List<Box> boxes = new ArrayList<>();
        for (int i = 0; i < COUNT; i++) {
            items.add(new RTree.Item());
            boxes.add(layout.box(i, random));
            tree.add(items.get(i), boxes.get(i));
        }
        for (int i = 1; i < COUNT; i += 4) {
            tree.remove(items.get(i));
        }
        double read = 0;
        for (int i = 0; i < COUNT; i += 20) {
            double x = boxes.get(i).minX();
            double y = boxes.get(i).minY();
            List<RTree.Item> found = new ArrayList<>();
            read += tree.search(x, y, x, y, 0, 0, (item, atX, atY, list) -> list.add(item), found);
            assertThat(found).contains(items.get(i));
        }
        assertThat(read / (COUNT / 20.0)).isLessThan(15);
    }
}
