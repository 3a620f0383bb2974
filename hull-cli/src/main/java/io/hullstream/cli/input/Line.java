package io.hullstream.cli.input;

import io.hullstream.cli.console.Console;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One row of a table.
 *
 * @param number the line of the file that it starts on
 */
record Line(long number, List<String> cells) {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

    /** A cell without the spaces round it; empty if there is no such cell. */
    String text(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column).strip() : "";
    }

    /** A cell that may not be blank. The role names it in a reason. */
    String required(int column, String role) {
        if (text(column).isEmpty()) {
            throw new BadRow("no " + role);
        }
        return text(column);
    }

    /** A finite number. The role names the cell in a reason. */
    double number(int column, String role) {
        String text = text(column);
        if (text.isEmpty() || text.equalsIgnoreCase("NaN")) {
            throw new BadRow("no " + role);
        }
        double number = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw new BadRow("unreadable " + role, Console.quote(text) + " is no finite number");
        }
        return number;
    }

    Point point(int x, int y, Space space) {
        Point point = new Point(number(x, "position"), number(y, "position"));
        if (!space.isValid(point.x(), point.y())) {
            throw new BadRow("position out of range", point + " is no longitude and latitude");
        }
        return space.point(point.x(), point.y());
    }
}
