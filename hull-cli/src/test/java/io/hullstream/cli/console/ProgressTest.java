package io.hullstream.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTest {
    @ParameterizedTest
    @CsvSource({"true, 'Reading [###############               ] 50%'", "false, 'Reading: 50%'"})
    void onlyATerminalGetsABar(boolean terminal, String expected) {
        StringWriter err = new StringWriter();
        Console console = new Console(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), new PrintWriter(err), terminal);
        try (Progress progress = new Progress(console, "Reading", () -> 0.5)) {
            progress.show(0.5);
        }

        assertThat(err.toString()).contains(expected);
        assertThat(err.toString().contains(Console.CLEAR_LINE)).isEqualTo(terminal);
    }
}
