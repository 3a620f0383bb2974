package io.hullstream.cli.command;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.option.Endpoint;
import io.hullstream.cli.option.FenceOptions;
import io.hullstream.cli.option.PositionOptions;
import io.hullstream.cli.output.Results;
import io.hullstream.cli.run.Inputs;
import io.hullstream.cli.run.Runner;
import io.hullstream.cli.stream.Deployment;
import io.hullstream.geometry.Space;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hull locate}. */
@Command(name = "locate", description = "Gives each position the drawn fences that contain it.")
public final class LocateCommand extends JobCommand {
    @Option(
            names = "--fences",
            required = true,
            order = -3,
            arity = "1..*",
            paramLabel = "INPUT",
            description = FenceOptions.INPUT)
    List<String> fences;

    @Mixin
    PositionOptions positions = new PositionOptions();

    @Mixin
    FenceOptions drawing = new FenceOptions();

    public LocateCommand(Console console, Deployment deployment) {
        super(console, deployment, "position", Results.LOCATION_FIELDS);
    }

    @Override
    List<Endpoint> otherInputs() {
        return List.of(Endpoint.of(fences), positions.endpoint());
    }

    @Override
    boolean hasDrawnFences() {
        return true;
    }

    @Override
    void run(Runner runner) throws Exception {
        Inputs.WithFences read = runner.readPositionsAndFences(positions, Endpoint.of(fences), drawing);
        Space space = read.inputs().pipelines().space();
        AtomicBoolean anyInside = new AtomicBoolean();
        read.inputs()
                .run(
                        read.fences()::locate,
                        located -> {
                            anyInside.compareAndSet(false, !located.fences().isEmpty());
                            return Results.location(located, space);
                        },
                        null);
        if (!anyInside.get()) {
            read.inputs().explainIfNeverInside();
        }
    }
}
