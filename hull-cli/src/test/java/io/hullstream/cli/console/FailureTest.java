package io.hullstream.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.tracks.message.Refusal;
import java.io.IOException;
import org.apache.flink.util.SerializedThrowable;
import org.junit.jupiter.api.Test;

class FailureTest {
    private static final IOException FULL = new IOException("No space left on device");

    @Test
    void aFullDiskIsFoundUnderARefusal() {
        Refusal ofSettings = new Refusal("Check the -D settings.", new RuntimeException(FULL));

        assertThat(Failure.behind(ofSettings).orElseThrow())
                .hasMessageContainingAll("temporary folder", "is full", "-Djava.io.tmpdir=");
    }

    @Test
    void aFullHeapIsFoundInWhatFlinkHasSerialized() {
        Throwable remote = new RuntimeException(new SerializedThrowable(new OutOfMemoryError("Java heap space")));

        assertThat(Failure.behind(remote).orElseThrow()).hasMessageContaining("JAVA_OPTS=-Xmx");
    }

    @Test
    void failedCheckpointsAreNotBlamedOnTheTemporaryFolderAlone() {
        Throwable failed = new RuntimeException("Exceeded checkpoint tolerable failure threshold.", FULL);

        assertThat(Failure.behind(failed).orElseThrow()).hasMessageContaining("room in --checkpoints");
    }

    @Test
    void otherFailuresKeepTheirOwnWords() {
        assertThat(Failure.behind(new Refusal("Cannot write out: No space left on device.")))
                .isEmpty();
        assertThat(Failure.behind(new OutOfMemoryError("Metaspace"))).isEmpty();
    }
}
