package io.hullstream.cli.option;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where subjects' positions are. */
public final class PositionOptions {
    @Option(
            names = "--positions",
            required = true,
            order = -2,
            arity = "1..*",
            paramLabel = "INPUT",
            description = "Rows with a subject, a time and two coordinates: files, a folder, - for standard input, "
                    + "or kafka://host:port/topic.")
    List<String> input;

    @Option(
            names = "--subject",
            paramLabel = "COLUMN",
            description = "The positions' subject, if it has no usual name.")
    public @Nullable String subject;

    @Option(
            names = "--subject-speed",
            paramLabel = "SPEED",
            description = "As --max-speed, for the positions alone: the corners of a fence are no track.")
    @Nullable
    Double speed;

    public Endpoint endpoint() {
        return Endpoint.of(input);
    }

    /** The positions' own limit, or else that of all fixes. */
    public @Nullable Double maxSpeed(PointOptions points) {
        return speed != null ? speed : points.maxSpeed;
    }
}
