package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.testing.Scratch;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The command in a JVM of its own, with a small heap and a temporary folder that the test can inspect. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class ProcessTest extends Scratch {
    private static final String SMALL_HEAP = "-Xmx96m";

    /** More than that heap can hold. */
    private static final int KEYS = 200_000;

    private Path temporary;
    private Path err;

    @BeforeEach
    void makeTemporaryFolder() throws IOException {
        temporary = Files.createDirectory(folder.resolve("tmp"));
        err = folder.resolve("err");
    }

    @Test
    void moreKeysThanTheHeapHoldsGetTheirHulls() throws Exception {
        Path hulls = folder.resolve("hulls");

        Process run = start("hulls", "--points", manyKeys(KEYS), "--cache-size=8m", "--output", hulls);

        assertThat(run.waitFor()).as(Files.readString(err)).isZero();
        assertThat(Files.readAllLines(hulls))
                .hasSize(KEYS)
                .contains("{\"key\":\"k7\",\"status\":\"ok\",\"vertices\":[[7,0]],"
                        + "\"area\":0,\"perimeter\":0,\"diameter\":0}");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aFullHeapIsNamedWithItsRemedy() throws Exception {
        Process run = start("hulls", "--points", manyKeys(KEYS), "-Dstate.backend.type=hashmap");

        assertThat(run.waitFor()).isOne();
        assertThat(err).content().contains("heap", "JAVA_OPTS=-Xmx").doesNotContain("TaskExecutor", "\tat ");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aHeapThatIsTooSmallForFlinkToStartIsNamedToo() throws Exception {
        Process run = startWith("-Xmx48m", "hulls", "--points", manyKeys(1));

        assertThat(run.waitFor()).isOne();
        assertThat(err).content().contains("JAVA_OPTS=-Xmx256m");
    }

    /** Nobody reads the rest of the output, so the job cannot end before the signal comes. */
    @Test
    void aSignalLeavesNoFilesAndNoComplaint() throws Exception {
        Process run = start("hulls", "--points", manyKeys(20_000), "--cache-size=8m");
        try (BufferedReader out = run.inputReader()) {
            assertThat(out.readLine()).contains("vertices");
            assertThat(temporary).isNotEmptyDirectory();

            run.toHandle().destroy();
            run.waitFor();
        }

        assertThat(temporary).isEmptyDirectory();
        assertThat(err).content().doesNotContain("hull:");
    }

    @Test
    void aMissingTemporaryFolderIsNamedWithItsRemedy() throws Exception {
        Files.delete(temporary);

        assertThat(start("hulls", "--points", manyKeys(1)).waitFor()).isOne();
        assertThat(err).content().contains("temporary folder " + temporary, "-Djava.io.tmpdir=");
    }

    private Path manyKeys(int count) throws IOException {
        return file(IntStream.range(0, count)
                .mapToObj(key -> "k" + key + "," + key + ",0")
                .collect(Collectors.joining("\n", "key,x,y\n", "")));
    }

    private Process start(Object... arguments) throws IOException {
        return startWith(SMALL_HEAP, arguments);
    }

    private Process startWith(String heap, Object... arguments) throws IOException {
        List<String> options = List.of(
                "-XX:+UseParallelGC",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                heap,
                "-Djava.io.tmpdir=" + temporary);
        return Run.process(options, arguments).redirectError(err.toFile()).start();
    }
}
