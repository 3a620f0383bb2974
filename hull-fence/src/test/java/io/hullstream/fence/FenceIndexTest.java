package io.hullstream.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The index against a visit to every shape, under random edits. */
class FenceIndexTest {
    private record Fence(Shape shape, Point centre, double size, FenceIndex.Handle handle) {}

    private final Random random = new Random(3);

    @ParameterizedTest
    @EnumSource(Space.class)
    void findsWhatAVisitToEveryShapeFinds(Space space) {
        FenceIndex<Shape> index = new FenceIndex<>(space);
        List<Fence> fences = new ArrayList<>();
        int found = 0;
        for (int step = 0; step < 2500; step++) {
            if (fences.size() < 2 || random.nextInt(10) < (step < 1200 ? 7 : 3)) {
                fences.add(addAny(space, index));
            } else {
                FenceIndex.Handle handle =
                        fences.remove(random.nextInt(fences.size())).handle();
                assertThat(index.remove(handle)).isTrue();
                assertThat(index.remove(handle)).isFalse();
            }
            assertThat(index.size()).isEqualTo(fences.size());
            found += requireSameAsVisit(space, index, fences);
        }
        assertThat(found).isGreaterThan(500);
    }

    private int requireSameAsVisit(Space space, FenceIndex<Shape> index, List<Fence> fences) {
        Fence aim = fences.get(random.nextInt(fences.size()));
        Point to = near(space, aim.centre(), 2 * aim.size());
        Point from = random.nextInt(5) == 0 ? place(space) : near(space, to, random.nextInt(3) * aim.size());
        double length = random.nextInt(2) * random.nextDouble(aim.size());
        List<Shape> containing = new ArrayList<>();
        List<Shape> candidates = new ArrayList<>();
        index.forEachContaining(to.x(), to.y(), containing::add);
        index.forEachCandidate(from, to, length, candidates::add);

        List<Shape> all = fences.stream().map(Fence::shape).toList();
        assertThat(containing)
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(shape -> shape.contains(to.x(), to.y()))
                        .toList());
        assertThat(candidates).doesNotHaveDuplicates();
        assertThat(all.containsAll(candidates)).isTrue();
        assertThat(all.stream()
                        .filter(shape -> shape.intersects(from, to) || shape.isWithin(to.x(), to.y(), length))
                        .filter(shape -> !candidates.contains(shape)))
                .isEmpty();
        return containing.size();
    }

    private Fence addAny(Space space, FenceIndex<Shape> index) {
        Point centre = place(space);
        double size = Figures.logUniform(random, 1, 3e6);
        Shape shape;
        if (space == Space.EARTH) {
            shape = Figures.anyShape(random, centre, size);
        } else {
            size = Math.max(Math.abs(centre.x()), Math.abs(centre.y())) * Figures.logUniform(random, 1e-9, 1);
            shape = Shape.corridor(space, List.of(centre, near(space, centre, size)), size / 2);
        }
        return new Fence(shape, centre, size, index.add(shape, shape));
    }

    private Point place(Space space) {
        double scale = random.nextBoolean() ? 1 : Math.scalb(1.0, random.nextInt(-1000, 1018));
        return space == Space.EARTH ? Figures.place(random) : near(space, new Point(0, 0), scale);
    }

    private Point near(Space space, Point centre, double reach) {
        if (reach == 0) {
            return centre;
        }
        return space == Space.EARTH
                ? Figures.near(random, centre, reach)
                : new Point(
                        centre.x() + reach * random.nextDouble(-1, 1), centre.y() + reach * random.nextDouble(-1, 1));
    }

    @Test
    void aPathAcrossAnOceanHasFewCandidates() {
        FenceIndex<Point> index = new FenceIndex<>(Space.EARTH);
        for (int x = 120; x < 240; x++) {
            for (int y = 0; y < 70; y++) {
                index.add(Shape.circle(Space.EARTH, new Point(x, y), 5000), new Point(x, y));
            }
        }
        List<Point> candidates = new ArrayList<>();

        index.forEachCandidate(new Point(125, 5), new Point(-125, 50), 0, candidates::add);

        assertThat(candidates).hasSizeBetween(2, 60);
    }

    @Test
    void refusesWhatWouldGoWrongInSilence() {
        FenceIndex<String> index = new FenceIndex<>(Space.PLANE);
        Point origin = new Point(0, 0);
        FenceIndex.Handle handle = index.add(Shape.circle(Space.PLANE, origin, 1), "a");

        assertThatThrownBy(() -> index.forEachContaining(0, 0, value -> index.remove(handle)))
                .isInstanceOf(ConcurrentModificationException.class);
        assertThatIllegalArgumentException().isThrownBy(() -> index.add(Shape.circle(Space.EARTH, origin, 1), "b"));
        assertThatIllegalArgumentException().isThrownBy(() -> index.forEachCandidate(origin, origin, -1, value -> {}));
        assertThat(new FenceIndex<>(Space.PLANE).remove(handle)).isFalse();
        assertThat(index.remove(index.add(Shape.of(ConvexPolygon.empty(Space.PLANE)), "empty")))
                .isTrue();
        assertThat(index.remove(handle)).isTrue();
    }
}
