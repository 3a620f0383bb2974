package io.hullstream.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** A test that writes its own small files. */
abstract class Scratch {
    @TempDir
    Path folder;

    Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "input", ".csv"), text);
    }
}
