package io.hullstream.cli.command;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.Rows;
import io.hullstream.cli.option.Durations;
import io.hullstream.cli.option.EdgeOptions;
import io.hullstream.cli.option.Endpoint;
import io.hullstream.cli.option.FenceOptions;
import io.hullstream.cli.option.PointOptions;
import io.hullstream.cli.option.PositionOptions;
import io.hullstream.cli.output.Events;
import io.hullstream.cli.output.Outcome;
import io.hullstream.cli.run.Inputs;
import io.hullstream.cli.run.Runner;
import io.hullstream.cli.stream.Deployment;
import io.hullstream.flink.FenceRules;
import io.hullstream.flink.Geofence;
import io.hullstream.flink.data.FenceEvent;
import io.hullstream.flink.data.GeofenceEvent;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hull geofence}. */
@Command(
        name = "geofence",
        description = "Reports subjects that enter, leave, cross or dwell in drawn fences, or in keys' hulls.")
public final class GeofenceCommand extends JobCommand {
    private static final List<String> KINDS = List.of("enter", "exit", "cross", "dwell", "expire");

    @Option(names = "--fences", order = -4, arity = "1..*", paramLabel = "INPUT", description = FenceOptions.INPUT)
    @Nullable
    List<String> fences;

    @Mixin
    PositionOptions positions = new PositionOptions();

    @Mixin
    FenceOptions drawing = new FenceOptions();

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

    @Option(
            names = "--events",
            split = ",",
            paramLabel = "KIND",
            description = "Writes only these of enter, exit, cross, dwell and expire. Default: all.")
    @Nullable
    List<String> events;

    /** Reads an event's time. */
    private interface TimeOf<T> extends Serializable {
        long of(T event);
    }

    public GeofenceCommand(Console console, Deployment deployment) {
        super(console, deployment, "event", Events.FENCE_FIELDS);
    }

    @Option(
            names = "--points",
            order = -3,
            arity = "1..*",
            paramLabel = "INPUT",
            description = "In place of --fences: each key's hull is a fence. " + PointOptions.INPUT)
    void setPoints(List<String> names) {
        options.points.input = names;
    }

    @Override
    List<String> fields() {
        return fences == null ? super.fields() : Events.DRAWN_FENCE_FIELDS;
    }

    @Override
    List<Endpoint> otherInputs() {
        return fences == null ? List.of(positions.endpoint()) : List.of(Endpoint.of(fences), positions.endpoint());
    }

    @Override
    boolean hasDrawnFences() {
        return fences != null;
    }

    @Override
    void check() {
        if ((fences == null) == options.points.input.isEmpty()) {
            throw new Refusal("Give either --fences, for drawn fences, or --points, for keys' hulls as fences.");
        }
        if (fences == null && drawing.areGiven()) {
            throw new Refusal("--fence-id and --edges go with --fences. Leave them out.");
        }
        PointOptions points = options.points;
        if (fences != null
                && Stream.of(points.window, points.member, points.expiry, points.seed)
                        .anyMatch(Objects::nonNull)) {
            throw new Refusal("--window, --member, --expire-after and --seed are for the hulls of --points. "
                    + "Leave them out.");
        }
        rules();
        if (events != null && kinds().contains("dwell") && dwell == null) {
            console.say("There will be no dwell events, because there is no --dwell.");
        }
        if (events != null && kinds().contains("expire") && idle.equals(Pipelines.FOR_EVER)) {
            console.say("There will be no expire events, because there is no --idle.");
        }
    }

    @Override
    void run(Runner runner) throws Exception {
        if (fences != null) {
            watchDrawnFences(runner.readPositionsAndFences(positions, Endpoint.of(fences), drawing));
        } else {
            watchNamedHulls(runner.readPointsAndPositions(positions));
        }
    }

    private void watchDrawnFences(Inputs.WithFences read) throws Exception {
        Space space = read.inputs().pipelines().space();
        write(
                read.inputs(),
                rows -> read.fences().watch(rows, rules()),
                GeofenceEvent::time,
                event -> Events.ofDrawnFence(event, space));
    }

    /** The operator whose events have records cannot take over the other's state, so it runs only where it must. */
    private void watchNamedHulls(Inputs inputs) throws Exception {
        Pipelines pipelines = inputs.pipelines();
        Space space = pipelines.space();
        if (edge.needRules() || !options.columns.keep.isEmpty()) {
            write(
                    inputs,
                    rows -> pipelines.geofence(rows, rules()),
                    GeofenceEvent::time,
                    event -> Events.ofHull(event, space));
            return;
        }
        Geofence<Row, String> plain = Geofence.of(Row::name, Row::x, Row::y)
                .margin(edge.margin)
                .confirm(edge.confirm)
                .idle(idle);
        write(
                inputs,
                rows -> pipelines.geofence(rows, dwell == null ? plain : plain.dwell(dwell)),
                FenceEvent::time,
                event -> Events.of(event, space));
    }

    private <T> void write(
            Inputs inputs,
            Function<Rows, SingleOutputStreamOperator<T>> operator,
            TimeOf<T> time,
            Inputs.Formatter<T> formatter)
            throws Exception {
        // The end of a file does not mean that its subjects have fallen silent.
        long end = inputs.endOfData();
        List<String> wanted = kinds();
        AtomicBoolean anyEntry = new AtomicBoolean();
        inputs.run(
                operator,
                event -> {
                    Outcome outcome = time.of(event) <= end ? formatter.format(event) : null;
                    String kind = outcome == null
                            ? ""
                            : outcome.fields().path("event").asText();
                    anyEntry.compareAndSet(false, kind.equals("enter"));
                    return wanted.contains(kind) ? outcome : null;
                },
                null);
        if (!anyEntry.get()) {
            inputs.explainIfNeverInside();
        }
    }

    private FenceRules<Object, Row> rules() {
        FenceRules<Object, Row> rules = edge.rules().idle(idle);
        return dwell == null ? rules : rules.dwell(dwell);
    }

    private List<String> kinds() {
        List<String> kinds = Objects.requireNonNullElse(events, KINDS).stream()
                .map(kind -> kind.strip().toLowerCase(Locale.ROOT))
                .toList();
        for (String kind : kinds) {
            if (!KINDS.contains(kind)) {
                throw new Refusal(Words.quote(kind) + " is no kind of event. Give --events some of "
                        + String.join(", ", KINDS) + ".");
            }
        }
        return kinds;
    }
}
