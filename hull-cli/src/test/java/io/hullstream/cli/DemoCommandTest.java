package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoCommandTest {
    @Test
    void saysThatItIsSimulatedAndAnswersEveryCheck() {
        List<String> lines = Run.of("demo").lines();

        assertThat(lines).anyMatch(line -> line.contains("simulated fleet"));
        assertThat(lines)
                .filteredOn(line -> line.matches("boat-\\d .* 144 +\\d+"))
                .hasSize(8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "query", "hulls"})
    void eachCommandHasHelp(String command) {
        assertThat(Run.of(command, "--help").lines()).anyMatch(line -> line.startsWith("Usage: hull " + command));
    }
}
