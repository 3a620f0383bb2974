package io.hullstream.tracks;

import java.util.List;

/**
 * Where in a file a row is.
 *
 * @param cells what to show of the row if it is rejected
 */
public record Origin(String file, long line, List<String> cells, Cells named) {}
