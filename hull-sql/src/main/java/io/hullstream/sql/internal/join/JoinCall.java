package io.hullstream.sql.internal.join;

import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Result;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.geometry.Space;
import java.io.Serializable;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.functions.TableSemantics;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.logical.LogicalTypeRoot;
import org.apache.flink.table.types.logical.utils.LogicalTypeChecks;

/**
 * What one call of the join asks for.
 *
 * @param hasRowtime whether the call has {@code on_time}, so that Flink gives each result a time attribute
 */
record JoinCall(Space space, JoinTable points, JoinTable queries, Timespan window, boolean hasRowtime)
        implements Serializable {
    private static final int ON_TIME = 2;

    /** Throws {@link ValidationException} if the tables do not have what the join needs. */
    static JoinCall of(CallContext call, Timespan window) {
        TableSemantics pointTable = call.getTableSemantics(0).orElseThrow();
        JoinTable points = JoinTable.of("points", pointTable);
        JoinTable queries = JoinTable.of("queries", call.getTableSemantics(1).orElseThrow());
        JoinTable.Position position = points.position();
        if (position == null) {
            throw new ValidationException("The points need columns named lon and lat for the Earth, or x and y for the"
                    + " plane. Rename them in a view. They are " + points.type().getFieldNames());
        }
        if (queries.position() != null && queries.position().space() != position.space()) {
            throw new ValidationException("Cannot combine points in " + position.space() + " with queries in "
                    + queries.position().space() + ". Columns named lon and lat mean EARTH, and x and y mean PLANE.");
        }
        // Flink shows on_time as an argument while it checks a call, and as a time column afterwards.
        boolean onTime = pointTable.timeColumn() >= 0
                || (call.getArgumentDataTypes().size() > ON_TIME && !call.isArgumentNull(ON_TIME));
        return new JoinCall(position.space(), points, queries, window, onTime);
    }

    /** Throws {@link IllegalArgumentException} if the row has a position that is not valid. */
    Query<Result.Region> query(RowData row) {
        if (queries.position() != null) {
            queries.point(row);
        }
        return Query.hull();
    }

    /** Stands in state for all that decides how state is read, so its making is fixed. */
    int fingerprint() {
        return (space.name() + " " + window.millis() + " " + layout(queries.type())).hashCode();
    }

    /** What decides a value's bytes. Names, lengths and NOT NULL do not. */
    private static String layout(LogicalType type) {
        boolean scaled = type.is(LogicalTypeRoot.DECIMAL);
        return type.getTypeRoot().name()
                + (scaled || type.is(LogicalTypeFamily.TIMESTAMP) ? " " + LogicalTypeChecks.getPrecision(type) : "")
                + (scaled ? " " + LogicalTypeChecks.getScale(type) : "")
                + type.getChildren().stream().map(JoinCall::layout).toList();
    }
}
