package io.hullstream.flink.internal.join;

import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.internal.state.Update;
import java.io.Serializable;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/**
 * How one input's records are read, and where those go that are late or bad.
 *
 * @param name "Points" or "Queries", as it stands in the metrics
 * @param refusals gives the result that a bad record is owed, if any is
 */
public record Input<T, M, Q, O>(
        String name,
        Updates<T, M> updates,
        Carrier<T, Q> carried,
        @Nullable SerializableFunction<Rejected<T>, O> refusals,
        Tags<T> tags)
        implements Serializable {
    /** Checks a record, and gives its update or null if it has none. */
    @FunctionalInterface
    public interface Updates<T, M> extends Serializable {
        @Nullable
        Update<M> read(T record) throws Exception;
    }

    /** Gives the record itself if that must wait, and otherwise null. */
    @FunctionalInterface
    public interface Carrier<T, Q> extends Serializable {
        @Nullable
        Q apply(T record);
    }

    /** The side outputs that were asked for. */
    public record Tags<T>(
            @Nullable OutputTag<T> late, @Nullable OutputTag<Rejected<T>> rejected) implements Serializable {
        public static <T> Tags<T> none() {
            return new Tags<>(null, null);
        }
    }
}
