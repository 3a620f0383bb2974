package io.hullstream.cli.command;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.option.Durations;
import io.hullstream.cli.option.EdgeOptions;
import io.hullstream.cli.output.Events;
import io.hullstream.cli.report.Report;
import io.hullstream.cli.run.Inputs;
import io.hullstream.cli.run.Runner;
import io.hullstream.cli.stream.Deployment;
import io.hullstream.flink.Enclosure;
import io.hullstream.flink.Limit;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.message.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hull monitor}. */
@Command(
        name = "monitor",
        description = "Reports when a key leaves its learned area, or spreads more or less than a limit.")
public final class MonitorCommand extends JobCommand {
    @Option(
            names = "--learn",
            order = -2,
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "The enclosure is the hull of each key's fixes in this long from its first.")
    @Nullable
    Duration learn;

    @Mixin
    EdgeOptions edge = new EdgeOptions();

    @Option(
            names = "--max-diameter",
            paramLabel = "LENGTH",
            description = "Reports a greater diameter: an anchor drags.")
    @Nullable
    Double maxDiameter;

    @Option(
            names = "--min-diameter",
            paramLabel = "LENGTH",
            description = "Reports a smaller diameter over a whole --window: a collar has stopped.")
    @Nullable
    Double minDiameter;

    @Option(names = "--max-area", paramLabel = "AREA", description = "Reports a greater area.")
    @Nullable
    Double maxArea;

    public MonitorCommand(Console console, Deployment deployment) {
        super(console, deployment, "event", Events.MONITOR_FIELDS);
    }

    @Override
    void check() {
        if ((learn == null) == limits().isEmpty()) {
            throw new Refusal("Give either --learn, or one or more of --max-diameter, --min-diameter and --max-area.");
        }
        if (learn != null) {
            enclosure(learn);
            if (options.points.window != null || options.points.member != null) {
                throw new Refusal("--learn takes all of a key's first fixes. Leave out --window and --member.");
            }
        } else if (edge.margin != 0 || edge.confirm != 1) {
            throw new Refusal("--margin and --confirm go with --learn. Leave them out.");
        } else if (minDiameter != null && options.points.window == null) {
            throw new Refusal("--min-diameter needs a --window.");
        }
    }

    @Override
    void run(Runner runner) throws Exception {
        Inputs inputs = runner.readPoints();
        Pipelines pipelines = inputs.pipelines();
        Space space = pipelines.space();
        if (learn != null) {
            Enclosure enclosure = enclosure(learn);
            inputs.run(
                    rows -> pipelines.hulls(rows).monitor(enclosure).uid("enclosures"),
                    event -> Events.of(event, space),
                    learn);
        } else {
            inputs.run(
                    rows -> pipelines
                            .hulls(rows)
                            .monitor(limits().toArray(Limit[]::new))
                            .uid("limits"),
                    event -> Events.of(event, space),
                    learn);
        }
    }

    @Override
    void describe(Report report) {
        report.setMargin(edge.margin);
    }

    private Enclosure enclosure(Duration period) {
        return Refusal.unless(
                "--margin and --confirm",
                () -> Enclosure.learnedIn(period).margin(edge.margin).confirm(edge.confirm));
    }

    private List<Limit> limits() {
        return Refusal.unless(
                "the limits",
                () -> Stream.of(
                                Optional.ofNullable(maxDiameter).map(Limit::maxDiameter),
                                Optional.ofNullable(minDiameter).map(Limit::minDiameter),
                                Optional.ofNullable(maxArea).map(Limit::maxArea))
                        .flatMap(Optional::stream)
                        .toList());
    }
}
