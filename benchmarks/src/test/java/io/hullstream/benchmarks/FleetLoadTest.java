package io.hullstream.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hullstream.geometry.Space;
import io.hullstream.incremental.IncrementalHull;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetLoadTest {
    @ParameterizedTest
    @CsvSource({"20000, 10", "20, 10000"})
    void aTenthAreQueriesAndAFiftiethLieOutsideHoweverLongItRuns(int keys, int turns) {
        FleetLoad load = new FleetLoad(keys);
        Map<String, IncrementalHull> hulls = new HashMap<>();
        long records = (long) keys * turns;
        double queries = 0;
        double outside = 0;
        long latest = 0;
        long disorder = 0;
        for (long index = 0; index < load.filling() + records; index++) {
            Ping ping = load.ping(index);
            IncrementalHull hull = hulls.computeIfAbsent(ping.key(), key -> new IncrementalHull(Space.PLANE));
            boolean isOutside = ping.query() ? !hull.contains(ping.x(), ping.y()) : hull.add(ping.x(), ping.y());
            queries += ping.query() ? 1 : 0;
            outside += isOutside && index >= load.filling() ? 1 : 0;
            latest = Math.max(latest, ping.time());
            disorder = Math.max(disorder, latest - ping.time());
        }

        assertThat(hulls).hasSize(keys);
        assertThat(queries / records).isEqualTo(0.1);
        assertThat(outside / records).isCloseTo(0.02, within(0.001));
        assertThat(disorder).isBetween(1400L, 1999L);
        assertThat(latest).isCloseTo(10_000L * (turns + 8), within(2500L));
    }

    @ParameterizedTest
    @CsvSource({"2, true, 1.0", "1, false, 1.0", "1, true, 1.00001"})
    void resultsThatDifferInAnyFieldDisagree(long time, boolean outside, double distance) {
        FleetLoad load = new FleetLoad(10_000);
        Results one = new Results(load);
        Results other = new Results(load);
        one.add(new Verdict(1, true, 1));
        other.add(new Verdict(time, outside, distance));

        assertThat(one.requireSame(one, 20_000)).isOne();
        assertThatThrownBy(() -> one.requireSame(other, 20_000)).hasMessageContaining("disagree");
    }
}
