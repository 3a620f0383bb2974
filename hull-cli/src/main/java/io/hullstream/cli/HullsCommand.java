package io.hullstream.cli;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.RowType;
import io.hullstream.cli.output.Results;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;

/** {@code hull hulls}, which asks each key for its hull at the time of its last point. */
@Command(name = "hulls", description = "Prints each key's final hull, as of its last point.")
final class HullsCommand extends FileCommand {
    HullsCommand(Console console) {
        super(console, "hull", Results.HULL_FIELDS);
    }

    @Override
    void run(Work work) throws Exception {
        Map<String, Long> lastTimes = new LinkedHashMap<>();
        Pipelines pipelines = work.readPoints(false, row -> lastTimes.merge(row.key(), row.time(), Math::max));
        lastTimes.forEach((key, time) -> work.add(Row.query("", key, time, RowType.HULL)));
        work.run(pipelines::answers, Results::hull);
        work.drawHulls(pipelines, null);
    }
}
