package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.program.Fences;
import io.hullstream.flink.internal.program.GeofenceRule;
import io.hullstream.flink.internal.program.Hysteresis;
import io.hullstream.flink.internal.program.Region;
import io.hullstream.geometry.Point;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The enter-and-exit rule needs no hull. Here the fence is a true circle of radius 10 round the origin. */
class GeofenceRuleTest {
    private static final double RADIUS = 10;

    private static final Region CIRCLE = new Region() {
        @Override
        public double distance(Point point) {
            return Math.max(0, Math.hypot(point.x(), point.y()) - RADIUS);
        }

        @Override
        public boolean isCrossed(Point from, Point to) {
            return Line2D.ptSegDist(from.x(), from.y(), to.x(), to.y(), 0, 0) <= RADIUS;
        }
    };

    @Test
    void aSubjectCrossesEntersDwellsAndLeavesACircle() {
        GeofenceRule rule = new GeofenceRule(new Hysteresis(2, 1), new Timespan(2));
        double[] xs = {-20, 20, 10, 11, 0, 12, 13};
        List<String> events = new ArrayList<>();

        Fences.Subject subject = null;
        for (int time = 0; time < xs.length; time++) {
            GeofenceRule.Step step = rule.next(CIRCLE, subject, time, new Point(xs[time], 0));
            subject = step.subject();
            if (step.transition() != null) {
                events.add(time + " " + step.transition());
            }
        }

        assertThat(events).containsExactly("1 CROSS", "2 ENTER", "4 DWELL", "6 EXIT");
    }
}
