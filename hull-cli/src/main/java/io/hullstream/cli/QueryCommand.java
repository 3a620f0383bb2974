package io.hullstream.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.console.Console;
import io.hullstream.cli.input.PointFile;
import io.hullstream.cli.input.QueryFile;
import io.hullstream.cli.input.Reading;
import io.hullstream.cli.job.LocalJob;
import io.hullstream.cli.output.Results;
import io.hullstream.geometry.Space;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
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
        super(console);
    }

    @Override
    List<Path> otherInputs() {
        return List.of(queries);
    }

    @Override
    List<String> fields() {
        return Results.ANSWER_FIELDS;
    }

    @Override
    String noun() {
        return "answer";
    }

    @Override
    void run(Reading reading, LocalJob job, Consumer<ObjectNode> out) throws Exception {
        Space space = PointFile.read(points.file, points.choices(), true, reading, job::add);
        QueryFile.read(queries, space, points.space != null, reading, job::add);
        job.run(points.pipelines(space)::answers, answer -> out.accept(Results.answer(answer)));
    }
}
