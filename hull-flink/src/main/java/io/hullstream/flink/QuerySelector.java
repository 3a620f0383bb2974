package io.hullstream.flink;

import io.hullstream.flink.data.Query;
import io.hullstream.flink.data.Result;
import java.io.Serializable;

/**
 * Says what your query record asks. It is called when the record comes and again when it falls due, and should say the
 * same both times. If it throws or gives null, the query is invalid.
 *
 * @param <Q> your query record
 * @param <R> the kind of result, which is {@link Result} itself if the stream mixes kinds
 */
@FunctionalInterface
public interface QuerySelector<Q, R extends Result> extends Serializable {
    /** What a record asks. */
    Query<? extends R> queryOf(Q record) throws Exception;
}
