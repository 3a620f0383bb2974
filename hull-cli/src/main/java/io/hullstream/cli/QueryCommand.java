package io.hullstream.cli;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.console.Refusal;
import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.output.ResultFormat;
import io.hullstream.cli.output.Results;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code hull query}. */
@Command(
        name = "query",
        description = "Answers each query from its key's hull as of the query's time.",
        footerHeading =
                "%nA query has a key, a time, and optionally an id and a type. lon and lat may stand for x and y.%n",
        footer = {
            "  contains      x, y (the default type)",
            "  extreme       dx, dy, or bearing",
            "  tangents      x, y",
            "  line          x, y, x2, y2",
            "  neighbours    x, y of a vertex",
            "  intersection  wkt of a convex polygon",
            "  hull          nothing more"
        })
final class QueryCommand extends FileCommand {
    @Option(
            names = "--queries",
            required = true,
            order = -2,
            paramLabel = "FILE",
            description = "A CSV file of queries: see below.")
    Path queries;

    QueryCommand(Console console) {
        super(console, "answer", Results.ANSWER_FIELDS);
    }

    @Override
    List<Path> otherInputs() {
        return List.of(queries);
    }

    @Override
    void check() {
        if (results.format == ResultFormat.GEOJSON) {
            throw new Refusal("GeoJSON is for hulls and events. Write answers as jsonl or csv.");
        }
    }

    @Override
    void run(Work work) throws Exception {
        Pipelines pipelines = work.readPoints(true, row -> {});
        work.readQueries(queries, pipelines.space());
        work.run(pipelines::answers, answer -> Results.answer(answer, pipelines.space()));
        work.drawHulls(pipelines, null);
    }
}
