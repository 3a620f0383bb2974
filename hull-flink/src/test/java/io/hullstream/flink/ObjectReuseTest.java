package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.testing.Backend;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under object reuse, a function that is chained after an operator may overwrite whatever it is given. */
class ObjectReuseTest {
    private static final long MINUTE = 60_000;
    private static final Rig.Job<Ask> FILTER = (pings, asks) -> FixFilter.<Ask>onPlane(ask -> ask.x, ask -> ask.y)
            .maxSpeed(1, Duration.ofMillis(MINUTE))
            .applyTo(asks);

    /** The filter's first fix is in doubt at the checkpoint, and is emitted while the snapshot is still unwritten. */
    @Test
    void aFilteredRecordThatIsOverwrittenLeavesAnUnfinishedSnapshotAsItWas() throws Exception {
        Callable<OperatorSubtaskState> unfinished;
        try (var rig = new Rig<>(Backend.HEAP, FILTER)) {
            rig.send(Ask.at("a", 1, 5, 5));
            rig.watermark(1);
            unfinished = rig.beginSnapshot();
            rig.afterEachResult(result -> result.x = Double.NaN);
            rig.watermark(2 * MINUTE);
            assertThat(rig.output()).hasSize(1);

            try (var restored = new Rig<>(Backend.HEAP, FILTER, unfinished.call(), 1, 0)) {
                restored.watermark(2 * MINUTE);
                assertThat(restored.output()).containsExactly(Ask.at("a", 1, 5, 5));
            }
        }
    }

    /** A rejected fix loads the key without changing it, so the checkpoint does not save the key again. */
    @Test
    void soDoesAFilteredRecordThatWasLoadedFromState() throws Exception {
        try (var rig = new Rig<>(Backend.HEAP, FILTER)) {
            rig.send(Ask.at("a", 1, 5, 5));
            rig.watermark(1);
            rig.restart();
            rig.send(Ask.at("a", 2, Double.NaN, 5));
            Callable<OperatorSubtaskState> unfinished = rig.beginSnapshot();
            rig.afterEachResult(result -> result.x = Double.NaN);
            rig.watermark(2 * MINUTE);

            try (var restored = new Rig<>(Backend.HEAP, FILTER, unfinished.call(), 1, 0)) {
                restored.watermark(2 * MINUTE);
                assertThat(restored.output()).containsExactly(Ask.at("a", 1, 5, 5));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 200})
    void soDoesAnAnsweredQuery(int count) throws Exception {
        Rig.Job<Answer<Ask, Result.Region>> join =
                (pings, asks) -> Hulls.onPlane(pings, Ping::x, Ping::y).query(asks, ask -> Query.hull());
        try (var rig = new Rig<>(Backend.HEAP, join)) {
            for (int time = 0; time < count; time++) {
                rig.send(Ask.at("a", time, 5, 5));
            }
            Callable<OperatorSubtaskState> unfinished = rig.beginSnapshot();
            rig.afterEachResult(answer -> answer.query().x = Double.NaN);
            rig.watermark(count);

            try (var restored = new Rig<>(Backend.HEAP, join, unfinished.call(), 1, 0)) {
                restored.watermark(count);
                assertThat(restored.output()).hasSize(count).allMatch(answer -> answer.query().x == 5);
            }
        }
    }
}
