package io.hullstream.flink.internal.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.dynamic.DynamicHull;
import io.hullstream.flink.data.LimitEvent;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.internal.ring.Shape;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How often a hull is measured does not grow with the number of fixes on an arc, where every fix is a vertex. */
class SizeBoundsTest {
    private int measurements;

    @ParameterizedTest
    @CsvSource({
        "MAX_DIAMETER, 1e9, false, 0",
        "MAX_DIAMETER, 250000, false, 40",
        "MAX_DIAMETER, 10000, false, 40",
        "MAX_AREA, 1e15, false, 0",
        "MAX_AREA, 3e10, false, 100",
        "MAX_DIAMETER, 10000, true, 60",
        "MIN_DIAMETER, 10000, true, 60",
        "MAX_AREA, 3e10, true, 100"
    })
    void aTrackAlongAnArcIsSeldomMeasured(LimitEvent.Kind kind, double limit, boolean sliding, int most) {
        int fixes = 4000;
        DynamicHull hull = new DynamicHull(Space.EARTH);
        Hull counted = counting(hull);
        SizeBounds bounds = new SizeBounds();

        for (int i = 0; i < fixes; i++) {
            Point fix = onArc(i, fixes);
            bounds.grow(Space.EARTH, hull.distance(fix.x(), fix.y()));
            hull.add(fix.x(), fix.y());
            if (sliding && i >= fixes / 4) {
                Point old = onArc(i - fixes / 4, fixes);
                hull.remove(old.x(), old.y());
                bounds.shrink(Space.EARTH, hull.distance(old.x(), old.y()));
            }
            bounds.compare(counted, kind, limit);
        }

        assertThat(measurements).isBetween(Math.min(1, most), most);
    }

    /** Half of a circle that is 222 km across. */
    private static Point onArc(int index, int count) {
        return new Point(Math.cos(Math.PI * index / count), Math.sin(Math.PI * index / count));
    }

    /** A diameter, an area and a perimeter each list the vertices once. */
    private Hull counting(Hull hull) {
        return new Hull() {
            @Override
            public Space space() {
                return hull.space();
            }

            @Override
            public ConvexPolygon toPolygon() {
                measurements++;
                return hull.toPolygon();
            }

            @Override
            protected Shape shape() {
                return shapeOf(hull);
            }
        };
    }
}
