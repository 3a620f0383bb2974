package io.hullstream.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.console.Console;
import io.hullstream.cli.input.PointFile;
import io.hullstream.cli.input.Reading;
import io.hullstream.cli.job.LocalJob;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.RowType;
import io.hullstream.cli.output.Results;
import io.hullstream.geometry.Space;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Command;

/** {@code hull hulls}, which asks each key for its hull at the time of its last point. */
@Command(name = "hulls", description = "Prints each key's final hull, as of its last point.")
final class HullsCommand extends FileCommand {
    HullsCommand(Console console) {
        super(console);
    }

    @Override
    List<String> fields() {
        return Results.HULL_FIELDS;
    }

    @Override
    String noun() {
        return "hull";
    }

    @Override
    void run(Reading reading, LocalJob job, Consumer<ObjectNode> out) throws Exception {
        Map<String, Long> lastTimes = new LinkedHashMap<>();
        Space space = PointFile.read(
                points.file, points.choices(), points.window != null || points.member != null, reading, row -> {
                    lastTimes.merge(row.key(), row.time(), Math::max);
                    job.add(row);
                });
        lastTimes.forEach((key, time) -> job.add(Row.query("", key, time, RowType.HULL)));
        job.run(points.pipelines(space)::answers, answer -> out.accept(Results.hull(answer)));
    }
}
