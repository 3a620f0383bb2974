package io.hullstream.sql.internal.join;

import static java.util.Objects.requireNonNull;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.DecimalDataUtils;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.functions.TableSemantics;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.logical.LogicalTypeRoot;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.table.types.logical.utils.LogicalTypeChecks;
import org.apache.flink.table.types.utils.DataTypeUtils;
import org.jspecify.annotations.Nullable;

/** One table of a join, and the columns in which its rows have their key, position and time. */
record JoinTable(RowType type, List<Integer> key, @Nullable Position position, int time) implements Serializable {
    private static final Set<String> COORDINATES = Set.of("x", "y", "lon", "lat", "longitude", "latitude");

    /** The columns of a pair of coordinates. */
    record Position(Space space, int x, int y) implements Serializable {}

    static JoinTable of(String name, TableSemantics table) {
        RowType type = (RowType) table.dataType().getLogicalType();
        List<Position> positions = Stream.of(
                        position(type, Space.PLANE, "x", "y"),
                        position(type, Space.EARTH, "lon", "lat"),
                        position(type, Space.EARTH, "longitude", "latitude"))
                .flatMap(Optional::stream)
                .toList();
        if (positions.size() > 1) {
            throw new ValidationException(
                    "The " + name + " have more than one pair of coordinates. Select one in a view." + " They are "
                            + type.getFieldNames());
        }
        if (positions.isEmpty()) {
            refuseHalfAPosition(name, type);
        }
        return new JoinTable(
                type,
                IntStream.of(table.partitionByColumns()).boxed().toList(),
                positions.isEmpty() ? null : positions.get(0),
                table.timeColumn() >= 0 ? table.timeColumn() : timeAttribute(name, table));
    }

    DataType internalType() {
        return DataTypeUtils.toInternalDataType(type);
    }

    /** As in any join, NULL is no key. */
    boolean hasKey(RowData row) {
        for (int column : key) {
            if (row.isNullAt(column)) {
                return false;
            }
        }
        return true;
    }

    long time(RowData row) {
        return row.isNullAt(time)
                ? Long.MIN_VALUE
                : row.getTimestamp(time, LogicalTypeChecks.getPrecision(type.getTypeAt(time)))
                        .getMillisecond();
    }

    /** Throws {@link IllegalArgumentException} if the row's position is not valid. */
    Point point(RowData row) {
        Position columns = requireNonNull(position);
        return columns.space().point(number(row, columns.x()), number(row, columns.y()));
    }

    /** The columns that are not the key's. */
    int[] payload() {
        return IntStream.range(0, type.getFieldCount())
                .filter(column -> !key.contains(column))
                .toArray();
    }

    private static Optional<Position> position(RowType type, Space space, String x, String y) {
        List<String> names = type.getFieldNames().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        if (!names.contains(x) || !names.contains(y)) {
            return Optional.empty();
        }
        for (String name : List.of(x, y)) {
            LogicalType column = type.getTypeAt(names.indexOf(name));
            if (!column.is(LogicalTypeFamily.NUMERIC)) {
                throw new ValidationException("The column " + name + " must be a number, but is " + column);
            }
        }
        return Optional.of(new Position(space, names.indexOf(x), names.indexOf(y)));
    }

    /** Queries need no position, so one with a misnamed column would be answered as if it had none. */
    private static void refuseHalfAPosition(String name, RowType type) {
        for (String column : type.getFieldNames()) {
            if (COORDINATES.contains(column.toLowerCase(Locale.ROOT))) {
                throw new ValidationException("The " + name + " have the column " + column + " without its partner."
                        + " Name a position lon and lat, longitude and latitude, or x and y. They are "
                        + type.getFieldNames());
            }
        }
    }

    private static int timeAttribute(String name, TableSemantics table) {
        List<LogicalType> columns = table.dataType().getLogicalType().getChildren();
        int[] found = IntStream.range(0, columns.size())
                .filter(column -> LogicalTypeChecks.canBeTimeAttributeType(columns.get(column))
                        && LogicalTypeChecks.isRowtimeAttribute(columns.get(column)))
                .toArray();
        if (found.length == 0) {
            // A function cannot see the runtime mode while its call is checked.
            throw new ValidationException("The " + name + " need one column with a WATERMARK, in streaming mode."
                    + " HULL_JOIN does not run in batch mode, where Flink ignores a table's WATERMARK. They are "
                    + table.dataType());
        }
        if (found.length > 1) {
            throw new ValidationException("The " + name + " need one column with a WATERMARK, but have " + found.length
                    + ". They are " + table.dataType());
        }
        return found[0];
    }

    private double number(RowData row, int column) {
        if (row.isNullAt(column)) {
            throw new IllegalArgumentException(
                    "The column " + type.getFieldNames().get(column) + " is NULL");
        }
        LogicalType columnType = type.getTypeAt(column);
        if (columnType.is(LogicalTypeRoot.DOUBLE)) {
            return row.getDouble(column);
        }
        Object value =
                requireNonNull(RowData.createFieldGetter(columnType, column).getFieldOrNull(row));
        // As a cast does, so that the join and the aggregates see the same point.
        return value instanceof DecimalData decimal
                ? DecimalDataUtils.doubleValue(decimal)
                : ((Number) value).doubleValue();
    }
}
