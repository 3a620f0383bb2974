package io.hullstream.sql.internal.join;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Result;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.sql.internal.value.DecodedHulls;
import io.hullstream.sql.internal.value.Values;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.data.utils.JoinedRowData;
import org.apache.flink.table.data.utils.ProjectedRowData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.utils.LogicalTypeUtils;
import org.apache.flink.table.types.utils.DataTypeUtils;
import org.jspecify.annotations.Nullable;

/** The join's result: a query's columns other than its key, which Flink adds, and then its answer. */
final class AnswerRows {
    private static final List<DataTypes.Field> ANSWER = List.of(
            DataTypes.FIELD("hull", DataTypes.BYTES()),
            DataTypes.FIELD("hull_status", DataTypes.STRING().notNull()),
            DataTypes.FIELD("hull_location", DataTypes.STRING()),
            DataTypes.FIELD("hull_distance", DataTypes.DOUBLE()),
            DataTypes.FIELD("hull_late", DataTypes.BOOLEAN().notNull()),
            DataTypes.FIELD("hull_reason", DataTypes.STRING()));

    private final JoinTable queries;
    private final ProjectedRowData payload;
    private final @Nullable StringData hint;

    AnswerRows(JoinTable queries) {
        this.queries = queries;
        this.payload = ProjectedRowData.from(queries.payload());
        this.hint = PositionHint.of(queries).map(StringData::fromString).orElse(null);
    }

    /**
     * A query's time stays a time attribute, since its answer goes out before the watermark passes it. But a table may
     * have only one, so not if Flink adds its own.
     */
    DataType type(boolean hasRowtime) {
        Stream<DataTypes.Field> own = IntStream.of(queries.payload())
                .mapToObj(queries.type().getFields()::get)
                .map(field -> DataTypes.FIELD(
                        field.getName(),
                        DataTypes.of(
                                hasRowtime
                                        ? LogicalTypeUtils.removeTimeAttributes(field.getType())
                                        : field.getType())));
        return DataTypeUtils.toInternalDataType(
                DataTypes.ROW(Stream.concat(own, ANSWER.stream()).toList()));
    }

    /** Valid until the next call. */
    RowData row(Answer<RowData, Result.Region> answer) {
        ConvexPolygon hull = answer.result().map(Result.Region::polygon).orElse(null);
        Result.Containment found = null;
        if (hull != null && queries.position() != null) {
            Point point = queries.point(answer.query());
            found = Query.contains(point.x(), point.y()).evaluate(hull);
        }
        return new JoinedRowData(
                payload.replaceRow(answer.query()),
                GenericRowData.of(
                        hull == null ? null : DecodedHulls.encode(hull),
                        StringData.fromString(Values.word(answer.status())),
                        found == null ? null : StringData.fromString(Values.word(found.location())),
                        found == null ? null : found.distance(),
                        answer.late(),
                        answer.reason().map(StringData::fromString).orElse(hint)));
    }
}
