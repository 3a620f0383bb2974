package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.program.GeofenceRule;
import io.hullstream.flink.internal.program.Hysteresis;
import io.hullstream.flink.internal.program.Presence;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;

/** The enter-and-exit rule needs no hull. Here the fence is a true circle of radius 10 round the origin. */
class GeofenceRuleTest {
    private static final double RADIUS = 10;

    @Test
    void aSubjectCrossesEntersDwellsAndLeavesACircle() {
        GeofenceRule rule = new GeofenceRule(Hysteresis.NONE.withMargin(2), new Timespan(2));
        double[] xs = {-20, 20, 10, 11, 0, 12, 13};
        List<String> events = new ArrayList<>();
        Presence presence = Presence.OUTSIDE;
        for (int time = 0; time < xs.length; time++) {
            Presence next = rule.next(presence, time, isWithin(xs[time]));
            double before = xs[Math.max(0, time - 1)];
            if (presence.transitionTo(next) != null) {
                events.add(time + " " + presence.transitionTo(next));
            } else if (before * xs[time] < 0 && rule.isCrossing(isWithin(before), isWithin(xs[time]))) {
                events.add(time + " CROSS");
            }
            presence = next;
        }

        assertThat(events).containsExactly("1 CROSS", "2 ENTER", "4 DWELL", "6 EXIT");
    }

    private static DoublePredicate isWithin(double x) {
        return length -> Math.abs(x) - RADIUS <= length;
    }
}
