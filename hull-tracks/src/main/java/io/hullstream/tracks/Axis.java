package io.hullstream.tracks;

import io.hullstream.geometry.Space;
import io.hullstream.tracks.table.Line;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A coordinate's column, with the hemisphere that its name or a column beside it may give to unsigned degrees. */
record Axis(int column, int letterColumn, String letter) {
    /** The letters are those of the two hemispheres, and the words those of the coordinate. */
    static Axis of(Columns columns, int column, String letters, String words) {
        String names = letters.toLowerCase(Locale.ROOT) + "|(" + words + ")(ns|ew|dir|direction|hemi|hemisphere|ref)";
        Matcher named = Pattern.compile("[(\\[](?:°|deg\\w*)? ?([" + letters + "])[)\\]]")
                .matcher(columns.name(column));
        return new Axis(
                column,
                columns.where(other -> Names.normal(columns.name(other)).matches(names))
                        .findFirst()
                        .orElse(Columns.ABSENT),
                named.find() ? named.group(1) : "");
    }

    String text(Line line, Space space) {
        String text = line.text(column);
        String side = letterColumn == Columns.ABSENT ? letter : line.text(letterColumn);
        boolean unsigned = !text.isEmpty()
                && Character.isDigit(text.charAt(0))
                && Character.isDigit(text.charAt(text.length() - 1));
        return space == Space.EARTH && side.length() == 1 && unsigned ? text + side : text;
    }
}
