package io.hullstream.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.console.Console;
import io.hullstream.cli.input.Reading;
import io.hullstream.cli.input.Times;
import io.hullstream.cli.job.LocalJob;
import io.hullstream.cli.output.Destination;
import io.hullstream.cli.output.ResultFormat;
import io.hullstream.cli.output.ResultWriter;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;

/** What every subcommand on files does: it reads them into a job, runs it, writes the results and counts. */
abstract class FileCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    PointOptions points = new PointOptions();

    @Mixin
    ResultOptions results = new ResultOptions();

    @Mixin
    FlinkOptions flink = new FlinkOptions();

    FileCommand(Console console) {
        this.console = console;
    }

    /** The files that are read besides the points. */
    List<Path> otherInputs() {
        return List.of();
    }

    /** The fields that a result may have. */
    abstract List<String> fields();

    /** What the results are called. */
    abstract String noun();

    abstract void run(Reading reading, LocalJob job, Consumer<ObjectNode> out) throws Exception;

    @Override
    public final Integer call() throws Exception {
        List<Path> inputs = new ArrayList<>(otherInputs());
        inputs.add(points.file);
        Destination.requireDistinct(inputs, Arrays.asList(results.file, points.rejects));
        try (Destination output = Destination.open(results.file, console.out());
                Destination rejects = Destination.open(points.rejects, OutputStream.nullOutputStream());
                LocalJob job = flink.newJob(console)) {
            ResultWriter writer = new ResultWriter(results.format, fields(), output);
            ResultWriter badRows = new ResultWriter(ResultFormat.JSONL, List.of(), rejects);
            try {
                run(new Reading(console, new Times(points.zone), points.strict, badRows::write), job, writer::write);
            } finally {
                // Bad rows explain a refusal too.
                if (badRows.count() > 0) {
                    rejects.commit();
                }
            }
            rejects.commit();
            output.commit();
            console.say("Wrote " + Console.count(writer.count(), noun()) + ".");
        }
        return 0;
    }
}
