package io.hullstream.path.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.internal.plane.Plane;
import io.hullstream.internal.ring.Chart;
import io.hullstream.internal.ring.Vertex;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MiddleTest {
    /** The loose points, the buffer and two blocks of one stack. */
    private static final long MOST_OUTSIDE_THE_MIDDLE = 3 * 1024 + 64;

    private static final int POINTS = 1 << 15;

    private final Spy merger = new Spy();
    private final PathDeque path = new PathDeque(merger);
    private final Random random = new Random(1);

    /** Notes the shorter stretch of each merge. On a parabola, a stretch's ends are vertices of both its sides. */
    private static final class Spy implements Merger {
        private final Merger real = new SimpleMerger(Plane.CHART);
        long longestShorter;

        @Override
        public Chart chart() {
            return real.chart();
        }

        @Override
        public int stepsPerPoint() {
            return real.stepsPerPoint();
        }

        @Override
        public Steps<Strand> merge(int side, Strand earlier, Strand later) {
            longestShorter = Math.max(longestShorter, Math.min(lengthOf(earlier), lengthOf(later)));
            return real.merge(side, earlier, later);
        }

        private static long lengthOf(Strand strand) {
            return strand.latest().position() - strand.earliest().position() + 1;
        }
    }

    @Test
    void aQueryNeverMergesTwoLongStretchesAsThePathGrowsSlidesAndDrains() {
        for (int i = 0; i < 2 * POINTS; i++) {
            path.add(new Vertex(i, (double) i * i), false);
            if (i >= POINTS) {
                path.remove(true);
            }
            sometimesQuery();
        }
        for (int left = POINTS; left > 1; left--) {
            path.remove(left / 5000 % 2 == 0);
            sometimesQuery();
        }
    }

    private void sometimesQuery() {
        if (random.nextInt(40) == 0) {
            merger.longestShorter = 0;
            path.ring().start();
            assertThat(merger.longestShorter).isLessThanOrEqualTo(MOST_OUTSIDE_THE_MIDDLE);
        }
    }
}
