package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoCommandTest {
    @Test
    void saysThatItIsSimulatedAndAnswersEveryCheck(@TempDir Path folder) {
        List<String> lines =
                Run.of("demo", "--report", folder.resolve("map.html")).lines();

        assertThat(folder.resolve("map.html")).content(StandardCharsets.UTF_8).contains("boat-8");
        assertThat(lines)
                .filteredOn(line -> line.contains("left its ground"))
                .singleElement()
                .asString()
                .contains("boat-8");

        assertThat(lines)
                .filteredOn(line -> line.contains("entered the reserve"))
                .map(line -> line.substring(0, line.indexOf(' ')))
                .containsExactly("boat-5", "boat-6");
        assertThat(lines).anyMatch(line -> line.contains("simulated fleet"));
        assertThat(lines)
                .filteredOn(line -> line.matches("boat-\\d .* 144 +\\d+"))
                .hasSize(8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "query", "hulls", "monitor", "geofence", "locate", "score"})
    void eachCommandHasHelp(String command) {
        assertThat(Run.of(command, "--help").lines()).anyMatch(line -> line.startsWith("Usage: hull " + command));
    }
}
