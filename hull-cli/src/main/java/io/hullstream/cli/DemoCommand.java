package io.hullstream.cli;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.demo.Fleet;
import io.hullstream.cli.demo.FleetSummary;
import io.hullstream.cli.job.LocalJob;
import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.output.Destination;
import io.hullstream.geometry.Space;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code hull demo}. */
@Command(name = "demo", description = "Simulates a fleet, runs the main job on it and prints a short summary.")
final class DemoCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    FlinkOptions flink = new FlinkOptions();

    DemoCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws Exception {
        FleetSummary summary = new FleetSummary();
        try (LocalJob job = flink.newJob(console)) {
            Fleet.simulate(job::add);
            job.run(new Pipelines(Space.EARTH, null, false)::answers, summary::add);
        }
        try (Destination output = Destination.open(null, console.out())) {
            output.write(summary.text());
            output.commit();
        }
        return 0;
    }
}
