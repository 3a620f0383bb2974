package io.hullstream.cli.command;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.output.Results;
import io.hullstream.cli.run.Runner;
import io.hullstream.cli.stream.Deployment;
import picocli.CommandLine.Command;

/** {@code hull hulls}. */
@Command(
        name = "hulls",
        description = "Prints each key's final hull, as of its last point. Of a topic, prints each new hull.")
public final class HullsCommand extends JobCommand {
    public HullsCommand(Console console, Deployment deployment) {
        super(console, deployment, "hull", Results.HULL_FIELDS);
    }

    @Override
    void run(Runner runner) throws Exception {
        runner.writeHulls();
    }
}
