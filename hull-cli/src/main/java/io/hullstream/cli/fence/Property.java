package io.hullstream.cli.fence;

import io.hullstream.cli.input.ColumnNames;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a feature's property or a table's column means, by its name in any letter case and with any separators. */
enum Property {
    ID("id"),
    NAME("name"),
    RADIUS("radius(in)?(m|meters|metres)?"),
    VALID_FROM("validfrom"),
    VALID_UNTIL("validuntil"),
    LONGITUDE("(center|centre)?(lon|lng|long|longitude)(deg|degrees)?"),
    LATITUDE("(center|centre)?(lat|latitude)(deg|degrees)?"),
    X("(center|centre)?x"),
    Y("(center|centre)?y"),
    GEOMETRY("(wkt|wkb|the)?(geom|geometry)(wkt|wkb)?|e?wk[tb]|geojson|shape|polygon"),
    OTHER(".*");

    private final Pattern names;

    Property(String names) {
        this.names = Pattern.compile(names);
    }

    static Property named(String name) {
        String normal = ColumnNames.normal(name);
        return Stream.of(values())
                .filter(property -> property.names.matcher(normal).matches())
                .findFirst()
                .orElseThrow();
    }
}
