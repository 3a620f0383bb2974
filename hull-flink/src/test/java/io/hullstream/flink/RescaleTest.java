package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.testing.Backend;
import io.hullstream.geometry.Space;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every restart is at another parallelism. */
class RescaleTest {
    private static final int RESTARTS = 6;

    @ParameterizedTest
    @CsvSource({"GROWING, HEAP", "GROWING, ROCKSDB", "WINDOW, ROCKSDB", "EXPIRING_MEMBERS, HEAP"})
    void answersAreTheSameThroughRescaling(Memory memory, Backend backend) throws Exception {
        Scenario scenario = new Scenario(Space.PLANE, memory, 1);
        var subtasks = new Subtasks<>(backend, (pings, asks) -> scenario.join(scenario.hulls(pings), asks));
        scenario.play(subtasks, true, Scenario.DURATION / 4, RESTARTS);
        subtasks.close();

        assertThat(subtasks.rescales()).isGreaterThan(2);
        assertThat(Scenario.byId(subtasks.output())).containsExactlyElementsOf(scenario.answers());
    }
}
