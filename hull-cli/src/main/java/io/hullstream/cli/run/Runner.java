package io.hullstream.cli.run;

import io.hullstream.cli.option.Endpoint;
import io.hullstream.cli.option.FenceOptions;
import io.hullstream.cli.option.PositionOptions;

/**
 * Runs one job of a subcommand, on files or on topics. Each method reads the points first, or else the positions,
 * because they decide the space of the other input.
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

    /** With {@code allKeys} the positions name no fence, and otherwise their columns tell whether they do. */
    Inputs.WithHulls readPointsAndPositions(PositionOptions positions, boolean allKeys) throws Exception;

    /** Each position has its subject as its key. */
    Inputs.WithFences readPositionsAndFences(PositionOptions positions, Endpoint fences, FenceOptions drawing)
            throws Exception;

    /** Reads the points and writes their hulls: each key's last hull from files, and each new hull from a topic. */
    void writeHulls() throws Exception;
}
