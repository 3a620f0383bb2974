package io.hullstream.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/**
 * The public data, which is not part of the project. A test that asks for it is skipped when its folder is not given.
 */
public final class PublicData {
    private PublicData() {}

    public static Path file(String name) {
        String folder = System.getProperty("hullstream.data", "");
        assumeTrue(!folder.isBlank(), "needs -Dhullstream.data=FOLDER");
        return Path.of(folder, name);
    }
}
