package io.hullstream.sql;

import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.sql.internal.join.TableJoin;
import io.hullstream.sql.internal.join.TimeTypes;
import java.time.Duration;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.functions.ProcessTableFunction;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.inference.TypeInference;

/**
 * {@code HULL_JOIN(points, queries)}: answers each query from its key's hull as of the query's time. It needs Flink 2.1
 * or later, in streaming mode.
 *
 * <p>Flink allows a function of two tables no other arguments, so columns are found by name: {@code lon} and
 * {@code lat} mean the Earth, and {@code x} and {@code y} the plane.
 */
public final class HullJoin extends ProcessTableFunction<RowData> implements SpecializedFunction {
    private static final long serialVersionUID = 1L;

    private final Timespan window;

    /** A join whose hulls hold all of a key's points. */
    public HullJoin() {
        this.window = Timespan.UNBOUNDED;
    }

    /**
     * A join whose hull at time t holds the points in (t - window, t], to register under a name of your own.
     *
     * @throws IllegalArgumentException unless the length is a whole number of milliseconds, and at least one
     */
    public HullJoin(Duration window) {
        this.window = Timespan.of(window, "A window");
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return TableJoin.inference(window).build();
    }

    @Override
    public UserDefinedFunction specialize(SpecializedContext context) {
        TimeTypes.requireComparable(context.getCallContext(), context.getConfiguration());
        return new TableJoin(context.getCallContext(), window);
    }

    /** Flink registers only a class that has such a method, though it calls that of the specialized function. */
    @SuppressWarnings("DoNotCallSuggester")
    public void eval() {
        throw new IllegalStateException("The join runs only once it is specialized");
    }
}
