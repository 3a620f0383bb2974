package io.hullstream.cli.run;

import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.job.Rows;
import io.hullstream.cli.output.Outcome;
import java.io.Serializable;
import java.time.Duration;
import java.util.function.Function;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;

/** All the inputs of a job. Only a {@link Runner} gives them, so no job can start before they have been read. */
public interface Inputs {
    /**
     * Turns an operator's result into what is written.
     *
     * @param <T> the operator's result
     */
    @FunctionalInterface
    interface Formatter<T> extends Serializable {
        /** Null leaves the result out. */
        @Nullable
        Outcome format(T result);
    }

    /** The operators for the points' space. */
    Pipelines pipelines();

    /** The time of the last row, or {@link Long#MAX_VALUE} if an input is a topic. */
    long endOfData();

    /**
     * Runs an operator on the inputs and writes its results. Then it gives the map its hulls, if there is a map.
     *
     * @param learning how long after a key's first point its hull on the map stops growing, if it does
     */
    <T> void run(
            Function<Rows, SingleOutputStreamOperator<T>> operator, Formatter<T> formatter, @Nullable Duration learning)
            throws Exception;
}
