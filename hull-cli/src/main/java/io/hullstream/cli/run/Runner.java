package io.hullstream.cli.run;

import io.hullstream.cli.option.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * Runs one job of a subcommand, on files or on topics. Each method reads the points first, because they decide the
 * space of the other input.
 *
 * <pre>{@code
 * Inputs inputs = runner.readPointsAndQueries(queries);
 * Space space = inputs.pipelines().space();
 * inputs.run(inputs.pipelines()::answers, answer -> Results.answer(answer, space), null);
 * }</pre>
 */
public interface Runner {
    Inputs readPoints() throws Exception;

    Inputs readPointsAndQueries(Endpoint queries) throws Exception;

    /** The speed is the positions' own limit, if they have one. */
    Inputs readPointsAndPositions(Endpoint positions, @Nullable String subject, @Nullable Double speed)
            throws Exception;

    /** Reads the points and writes their hulls: each key's last hull from files, and each new hull from a topic. */
    void writeHulls() throws Exception;
}
