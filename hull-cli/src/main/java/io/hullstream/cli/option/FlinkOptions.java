package io.hullstream.cli.option;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.job.LocalJob;
import io.hullstream.tracks.message.Refusal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that go to Flink. */
public final class FlinkOptions {
    @Option(names = "--parallelism", paramLabel = "N", description = "Flink's parallelism. Default: 1.")
    @Nullable
    Integer parallelism;

    @Option(
            names = "-D",
            paramLabel = "KEY=VALUE",
            description = "Any Flink setting, such as state.backend.type=rocksdb.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--verbose", description = "Shows Flink's log.")
    boolean verbose;

    public LocalJob newJob(Console console) {
        return new LocalJob(configuration(), console);
    }

    public Configuration configuration() {
        Configuration configuration = Configuration.fromMap(settings);
        if (parallelism != null) {
            if (parallelism < 1) {
                throw new Refusal("--parallelism must be 1 or more.");
            }
            configuration.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
        }
        return configuration;
    }
}
