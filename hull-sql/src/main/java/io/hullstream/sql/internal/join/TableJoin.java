package io.hullstream.sql.internal.join;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.Result;
import io.hullstream.flink.internal.engine.Input;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.event.HullEvent.JoinInput;
import io.hullstream.flink.internal.event.HullEvent.NewPoint;
import io.hullstream.flink.internal.program.QueryJoin;
import io.hullstream.flink.internal.state.HullKind;
import io.hullstream.geometry.Point;
import io.hullstream.sql.internal.host.ProgramHost;
import java.util.EnumSet;
import java.util.Optional;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.ProcessTableFunction;
import org.apache.flink.table.runtime.typeutils.InternalTypeInfo;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.InputTypeStrategies;
import org.apache.flink.table.types.inference.StaticArgument;
import org.apache.flink.table.types.inference.StaticArgumentTrait;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/** One call of {@code HULL_JOIN}: the DataStream API's own join, run by a {@link ProgramHost}. */
public final class TableJoin extends ProcessTableFunction<RowData> {
    private static final long serialVersionUID = 1L;

    private final JoinCall join;
    private final int fingerprint;

    private transient @Nullable Running running;

    /** What exists while the function is open. */
    private record Running(
            ProgramHost<?, ?> host, ProgramHost.TableInput points, ProgramHost.TableInput queries, KeyColumns keys) {}

    public TableJoin(CallContext call, Timespan window) {
        this.join = JoinCall.of(call, window);
        this.fingerprint = join.fingerprint();
    }

    /** The signature, the state and the result. */
    public static TypeInference.Builder inference(Timespan window) {
        return ProgramHost.inference()
                .staticArguments(table("points"), table("queries"))
                .outputTypeStrategy(call -> Optional.of(JoinCall.of(call, window))
                        .map(join -> new AnswerRows(join.queries()).type(join.hasRowtime())));
    }

    /** Flink overlooks a table argument's class, and would convert every row. */
    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {

        return inference(join.window())
                .inputTypeStrategy(InputTypeStrategies.explicitSequence(
                        join.points().internalType(), join.queries().internalType()))
                .build();
    }

    @Override
    public void open(FunctionContext context) {
        QueryJoin<String, RowData, Result.Region> program = new QueryJoin<>(
                HullKind.ofPoints(join.space(), join.window()),
                InternalTypeInfo.of(join.queries().type()),
                join::query);
        AnswerRows rows = new AnswerRows(join.queries());
        var host = new ProgramHost<>(
                program, fingerprint, join.hasRowtime(), context.getMetricGroup(), answer -> collect(rows.row(answer)));
        Input.Reader<RowData, JoinInput> points = (row, time) -> {
            Point point = join.points().point(row);
            return new NewPoint(time, point.x(), point.y());
        };
        running = new Running(
                host,
                host.input(new Input<>("Points", points, null, null, null), false),
                host.input(program.queryInput(null), true),
                new KeyColumns(join.queries()));
    }

    /** For Flink, which gives a row of one table and null for the other. */
    public void eval(
            Context context, Row key, MapView<String, byte[]> entries, @Nullable RowData point, @Nullable RowData query)
            throws Exception {
        Running run = requireNonNull(running);
        run.keys().correct(context);
        ProgramHost.Call call = new ProgramHost.Call(context, key, entries);
        if (point != null) {
            run.points()
                    .accept(
                            call,
                            point,
                            join.points().hasKey(point),
                            join.points().time(point));
        } else if (query != null) {
            run.queries()
                    .accept(
                            call,
                            query,
                            join.queries().hasKey(query),
                            join.queries().time(query));
        }
    }

    /** For Flink. */
    public void onTimer(OnTimerContext context, Row key, MapView<String, byte[]> entries) throws Exception {
        Running run = requireNonNull(running);
        run.keys().correct(context);
        run.host().onTimer(new ProgramHost.Call(context, key, entries));
    }

    private static StaticArgument table(String name) {
        return StaticArgument.table(name, RowData.class, false, EnumSet.of(StaticArgumentTrait.SET_SEMANTIC_TABLE));
    }
}
