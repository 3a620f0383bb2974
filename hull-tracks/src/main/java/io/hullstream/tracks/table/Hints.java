package io.hullstream.tracks.table;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What a format must know of the meaning of columns, to find the table in a file.
 *
 * @param isColumnName tells a header from a title
 * @param hasPosition tells the records of a track from the other objects of a JSON document, by their fields
 * @param columns the names that the user has given to the columns of files that have no header
 */
public record Hints(Predicate<String> isColumnName, Predicate<Map<String, String>> hasPosition, List<String> columns) {}
