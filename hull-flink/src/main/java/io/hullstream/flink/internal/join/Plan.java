package io.hullstream.flink.internal.join;

import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.internal.state.HullKind;
import io.hullstream.flink.internal.state.Update;
import io.hullstream.flink.internal.time.Clock;
import io.hullstream.flink.internal.time.Timeline;
import java.io.Serializable;
import java.util.Map;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * All that was said about a stream of points.
 *
 * @param <K> the key
 * @param <P> the point record
 * @param <M> the type of members, if the hull has any
 */
public record Plan<K, P, M>(
        TypeInformation<K> keyType,
        RecordReader<P, Update<M>> updates,
        HullKind<M> kind,
        Clock clock,
        long cacheBytes,
        @Nullable OutputTag<P> lateTag,
        @Nullable OutputTag<Rejected<P>> rejectedTag)
        implements Serializable {

    /**
     * Records in state what kind of operator wrote it, and refuses state from another kind, which would give wrong
     * hulls. It is broadcast state so that every subtask refuses, at any parallelism.
     */
    void claimState(FunctionInitializationContext context, String output) throws Exception {
        BroadcastState<String, String> settings = context.getOperatorStateStore()
                .getBroadcastState(new MapStateDescriptor<>("hull-settings", Types.STRING, Types.STRING));
        Map<String, String> ours = Map.of(
                "space",
                kind.space().name(),
                "kind",
                kind.description(),
                "clock",
                clock.description(),
                "output",
                output);
        for (Map.Entry<String, String> stored : settings.entries()) {
            if (!stored.getValue().equals(ours.get(stored.getKey()))) {
                throw new SuppressRestartsException(
                        new IllegalStateException("This state was written for " + stored.getValue()
                                + ", but the operator is now set up for " + ours.get(stored.getKey())
                                + ". Set it up as it was, or give it another uid to start with no hulls."));
            }
        }
        settings.putAll(ours);
    }

    <Q> Timeline<K, M, Q> openTimeline(RuntimeContext runtime, TypeInformation<Q> queryType, boolean reportsChanges) {
        return new Timeline<>(
                new Timeline.Settings<>(kind, clock, cacheBytes, keyType, queryType, reportsChanges),
                runtime,
                Intake.metrics(runtime));
    }
}
