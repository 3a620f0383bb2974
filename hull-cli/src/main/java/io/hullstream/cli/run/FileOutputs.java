package io.hullstream.cli.run;

import io.hullstream.cli.output.Outcome;
import io.hullstream.flink.data.HullChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.types.Row;

/**
 * The streams of a job on files. Reading one stream of a job to its end would stall the others, so they are merged into
 * one. Each element of that is a Flink row with a field for every stream, of which only one is set.
 */
final class FileOutputs implements Outputs {
    private final Consumer<Outcome> results;
    private final Consumer<HullChange<String>> enclosures;
    private final List<Branch<?>> branches = new ArrayList<>();
    private boolean savesEnclosures;

    private record Branch<T>(DataStream<T> stream, Consumer<T> consumer) {
        DataStream<Row> asField(int field, TypeInformation<Row> type) {
            int arity = type.getArity();
            return stream.map(
                    value -> {
                        Row row = new Row(arity);
                        row.setField(field, value);
                        return row;
                    },
                    type);
        }

        void take(Row row, int field) {
            Optional.ofNullable(row.<T>getFieldAs(field)).ifPresent(consumer);
        }
    }

    FileOutputs(Consumer<Outcome> results, Consumer<HullChange<String>> enclosures) {
        this.results = results;
        this.enclosures = enclosures;
    }

    @Override
    public <T> void write(SingleOutputStreamOperator<T> stream, Inputs.Formatter<T> formatter) {
        branches.add(new Branch<>(
                stream, result -> Optional.ofNullable(formatter.format(result)).ifPresent(results)));
    }

    @Override
    public void saveEnclosures(DataStream<HullChange<String>> stream) {
        savesEnclosures = true;
        branches.add(new Branch<>(stream, enclosures));
    }

    @Override
    public <T> void observe(Supplier<DataStream<T>> stream, Consumer<T> consumer) {
        branches.add(new Branch<>(stream.get(), consumer));
    }

    @Override
    public void warn(Supplier<DataStream<String>> cases, Consumer<String> consumer) {
        observe(cases, consumer);
    }

    boolean savesEnclosures() {
        return savesEnclosures;
    }

    DataStream<Row> merged() {
        TypeInformation<Row> type = Types.ROW(
                branches.stream().map(branch -> branch.stream().getType()).toArray(TypeInformation<?>[]::new));
        DataStream<Row> all = branches.get(0).asField(0, type);
        for (int field = 1; field < branches.size(); field++) {
            all = all.union(branches.get(field).asField(field, type));
        }
        return all;
    }

    /** Hands an element of the merged stream to the consumer of the stream that it came from. */
    void take(Row row) {
        for (int field = 0; field < branches.size(); field++) {
            branches.get(field).take(row, field);
        }
    }
}
