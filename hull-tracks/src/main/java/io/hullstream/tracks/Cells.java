package io.hullstream.tracks;

import io.hullstream.tracks.table.Line;
import java.util.List;

/** All of a row under the names of its columns, for the columns that have no role in an entry. */
public record Cells(List<String> header, Line line) {}
