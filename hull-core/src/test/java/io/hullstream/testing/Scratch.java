package io.hullstream.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** A test that writes its own small files. */
public abstract class Scratch {
    @TempDir
    protected Path folder;

    /** One row for each position, a second apart. */
    protected Path track(String header, String key, String... positions) throws IOException {
        return file(header
                + IntStream.range(0, positions.length)
                        .mapToObj(i -> "\n" + key + "," + Instant.ofEpochSecond(i) + "," + positions[i])
                        .collect(Collectors.joining()));
    }

    protected Path file(String name, byte[] content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), content);
    }

    protected Path file(String name, String text) throws IOException {
        return file(name, text.getBytes(UTF_8));
    }

    protected Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "input", ".csv"), text);
    }
}
