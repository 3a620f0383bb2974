package io.hullstream.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** A test that writes its own small files. */
abstract class Scratch {
    @TempDir
    Path folder;

    /** One row for each position, a second apart. */
    Path track(String header, String key, String... positions) throws IOException {
        return file(header
                + IntStream.range(0, positions.length)
                        .mapToObj(i -> "\n" + key + "," + Instant.ofEpochSecond(i) + "," + positions[i])
                        .collect(Collectors.joining()));
    }

    Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "input", ".csv"), text);
    }
}
