package io.hullstream.sql.internal.join;

import java.time.ZoneId;
import java.time.ZoneOffset;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.api.config.TableConfigOptions;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.logical.RowType.RowField;
import org.apache.flink.table.types.logical.utils.LogicalTypeUtils;

/**
 * Checks that the two tables' times can be compared. Flink holds a TIMESTAMP_LTZ as milliseconds since the epoch, and a
 * TIMESTAMP as if its local time were UTC. So in a New York session in winter, one moment is two numbers that lie five
 * hours apart, and so are the tables' watermarks.
 */
public final class TimeTypes {
    private TimeTypes() {}

    /** Throws {@link ValidationException} if the time columns differ in type and the session is not in UTC. */
    public static void requireComparable(CallContext call, ReadableConfig session) {
        RowField points = timeColumn("points", call, 0);
        RowField queries = timeColumn("queries", call, 1);
        if (points.getType().is(queries.getType().getTypeRoot())) {
            return;
        }
        String setting = session.get(TableConfigOptions.LOCAL_TIME_ZONE);
        ZoneId zone = setting.equals(TableConfigOptions.LOCAL_TIME_ZONE.defaultValue())
                ? ZoneId.systemDefault()
                : ZoneId.of(setting);
        if (!zone.normalized().equals(ZoneOffset.UTC)) {
            throw new ValidationException("The points' time " + describe(points) + ", but the queries' time "
                    + describe(queries) + ". In the time zone " + zone + " these cannot be compared."
                    + " Declare both tables' WATERMARK on columns of one type.");
        }
    }

    private static RowField timeColumn(String name, CallContext call, int argument) {
        JoinTable table = JoinTable.of(name, call.getTableSemantics(argument).orElseThrow());
        return table.type().getFields().get(table.time());
    }

    private static String describe(RowField column) {
        return column.getName() + " is "
                + LogicalTypeUtils.removeTimeAttributes(column.getType()).copy(true);
    }
}
