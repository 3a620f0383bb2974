package io.hullstream.tracks;

import io.hullstream.geometry.Space;
import io.hullstream.tracks.table.BadRow;
import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.value.Values;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which column holds what, and so how a line becomes an entry. */
interface Layout {
    /** The sheet is the whole file. A record of a topic has none. */
    static Layout of(Role role, Columns columns, @Nullable Sheet sheet) {
        if (role instanceof Role.Points points) {
            return FixLayout.of(points, columns, sheet);
        }
        return role instanceof Role.Positions positions
                ? FixLayout.of(positions, columns, sheet)
                : new QueryLayout(columns, ((Role.Queries) role).points(), sheet);
    }

    Space space();

    TimeCells time();

    /** The columns that were chosen. */
    String describe();

    /**
     * Reads a line, or throws a {@link BadRow}.
     *
     * @param ordinal tells the line from the input's others
     */
    Entry read(Line line, String ordinal, Values values);

    /** What is handed on in place of a line that could not be read, if anything. */
    default Optional<Entry> standIn(Line line, String ordinal, Values values, String reason) {
        return Optional.empty();
    }
}
