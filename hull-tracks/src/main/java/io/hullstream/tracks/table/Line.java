package io.hullstream.tracks.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table.
 *
 * @param number the line of the file that it starts on
 * @param original what to show of it among the rejects
 * @param defect why its cells cannot be trusted, if they cannot
 */
public record Line(
        long number,
        List<String> cells,
        List<String> original,
        @Nullable BadRow defect) {
    static final char BYTE_ORDER_MARK = '\uFEFF';

    private static final char ZERO_WIDTH_SPACE = '\u200B';

    /** A cell without the spaces round it; empty if there is no such cell. */
    public String text(int column) {
        return column >= 0 && column < cells.size() ? trim(cells.get(column)) : "";
    }

    /** Throws its defect, if it has one. */
    public void requireSound() {
        if (defect != null) {
            throw defect;
        }
    }

    boolean isBlank() {
        for (String cell : cells) {
            if (!trim(cell).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Unlike {@link String#strip}, this also takes off the spaces that do not break and those that do not show. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == BYTE_ORDER_MARK || c == ZERO_WIDTH_SPACE;
    }
}
