package io.hullstream.cli;

import io.hullstream.cli.output.ResultFormat;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where results go. */
final class ResultOptions {
    @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.")
    @Nullable
    Path file;

    @Option(names = "--format", paramLabel = "jsonl|csv", description = "Default: jsonl, which is JSON Lines.")
    ResultFormat format = ResultFormat.JSONL;
}
