package io.hullstream.cli;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.input.Reading;
import io.hullstream.cli.input.Times;
import io.hullstream.cli.job.LocalJob;
import io.hullstream.cli.output.Destination;
import io.hullstream.cli.output.Outcome;
import io.hullstream.cli.output.ResultFormat;
import io.hullstream.cli.output.ResultWriter;
import io.hullstream.cli.report.Report;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;

/** What every subcommand on files does: it reads them into a job, runs it, writes the results and counts. */
abstract class FileCommand implements Callable<Integer> {
    private final Console console;
    private final String noun;
    private final List<String> fields;

    @Mixin
    PointOptions points = new PointOptions();

    @Mixin
    ResultOptions results = new ResultOptions();

    @Mixin
    FlinkOptions flink = new FlinkOptions();

    /** The noun is what a result is called, and the fields are all that one may have. */
    FileCommand(Console console, String noun, List<String> fields) {
        this.console = console;
        this.noun = noun;
        this.fields = fields;
    }

    /** The files that are read besides the points. */
    List<Path> otherInputs() {
        return List.of();
    }

    /** Refuses options that do not go together, before anything is read. */
    void check() {}

    abstract void run(Work work) throws Exception;

    @Override
    public final Integer call() throws Exception {
        check();
        List<Path> inputs = new ArrayList<>(otherInputs());
        inputs.add(points.file);
        Destination.requireDistinct(inputs, Arrays.asList(results.file, points.rejects, results.report));
        try (Destination output = Destination.open(results.file, console.out());
                Destination rejects = Destination.open(points.rejects, OutputStream.nullOutputStream());
                Destination map = Destination.open(results.report, OutputStream.nullOutputStream());
                LocalJob job = flink.newJob(console)) {
            ResultWriter writer = new ResultWriter(results.format, fields, output);
            ResultWriter badRows = new ResultWriter(ResultFormat.JSONL, List.of(), rejects);
            Reading reading = new Reading(
                    console,
                    new Times(points.zone),
                    points.strict,
                    points.rejects != null,
                    row -> badRows.write(new Outcome(row, null)));
            Report report = results.report == null ? null : new Report(String.valueOf(points.file.getFileName()));
            try {
                run(new Work(points, flink, reading, job, writer::write, report));
            } finally {
                // Bad rows explain a refusal too.
                if (badRows.count() > 0) {
                    rejects.commit();
                }
            }
            if (report != null) {
                map.write(report.page());
            }
            writer.finish();
            Stream.of(rejects, map, output).forEach(Destination::commit);
            console.say("Wrote " + Console.count(writer.count(), noun)
                    + (report == null ? "." : ", and the map " + results.report + "."));
        }
        return 0;
    }
}
