package io.hullstream.cli.command;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.option.Durations;
import io.hullstream.cli.option.EdgeOptions;
import io.hullstream.cli.option.Endpoint;
import io.hullstream.cli.output.Events;
import io.hullstream.cli.run.Inputs;
import io.hullstream.cli.run.Runner;
import io.hullstream.cli.stream.Deployment;
import io.hullstream.flink.Geofence;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.message.Refusal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hull geofence}. */
@Command(name = "geofence", description = "Reports subjects that enter, leave, cross or dwell in a key's hull.")
public final class GeofenceCommand extends JobCommand {
    @Option(
            names = "--positions",
            required = true,
            order = -2,
            arity = "1..*",
            paramLabel = "INPUT",
            description = "Rows with a key, which is the fence, a subject, a time and two coordinates.")
    List<String> positions;

    @Option(
            names = "--subject",
            paramLabel = "COLUMN",
            description = "The positions' subject, if it has no usual name.")
    @Nullable
    String subject;

    @Option(
            names = "--subject-speed",
            paramLabel = "SPEED",
            description = "As --max-speed, for the positions alone: a drawn fence's corners are no track.")
    @Nullable
    Double subjectSpeed;

    @Mixin
    EdgeOptions edge = new EdgeOptions();

    @Option(
            names = "--dwell",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "Reports a subject that is still inside this long after it entered.")
    @Nullable
    Duration dwell;

    @Option(
            names = "--idle",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "Forgets a subject that is silent this long. Default: never.")
    Duration idle = Pipelines.FOR_EVER;

    public GeofenceCommand(Console console, Deployment deployment) {
        super(console, deployment, "event", Events.FENCE_FIELDS);
    }

    @Override
    List<Endpoint> otherInputs() {
        return List.of(Endpoint.of(positions));
    }

    @Override
    void check() {
        rules();
    }

    @Override
    void run(Runner runner) throws Exception {
        Inputs inputs = runner.readPointsAndPositions(Endpoint.of(positions), subject, subjectSpeed);
        Space space = inputs.pipelines().space();
        // The end of a file does not mean that its subjects have fallen silent.
        long end = inputs.endOfData();
        inputs.run(
                rows -> inputs.pipelines().geofence(rows, rules()),
                event -> event.time() <= end ? Events.of(event, space) : null,
                null);
    }

    private Geofence<Row, String> rules() {
        Geofence<Row, String> rules = Refusal.unless(
                "--margin and --confirm",
                () -> Geofence.of(Row::name, Row::x, Row::y)
                        .margin(edge.margin)
                        .confirm(edge.confirm)
                        .idle(idle));
        return dwell == null ? rules : rules.dwell(dwell);
    }
}
