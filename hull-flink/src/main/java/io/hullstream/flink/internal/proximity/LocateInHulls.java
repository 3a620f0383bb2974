package io.hullstream.flink.internal.proximity;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.HullTypes;
import io.hullstream.flink.data.Located;
import io.hullstream.flink.internal.engine.KeyContext;
import io.hullstream.flink.internal.engine.KeyProcessor;
import io.hullstream.flink.internal.engine.Metrics;
import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.event.HullEvent.PositionRecord;
import io.hullstream.flink.internal.program.RuleSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.metrics.Counter;

/** Gives each position the keys whose hulls contain it. */
public record LocateInHulls<KEY extends Comparable<? super KEY>, SUBJECT, RECORD>(
        Schema<KEY, SUBJECT, RECORD> schema, RuleSettings<KEY, RECORD> rules)
        implements JudgeSubjects<KEY, SUBJECT, RECORD, Located<KEY, RECORD>> {
    @Override
    public String description() {
        return "positions in hulls";
    }

    @Override
    public TypeInformation<Located<KEY, RECORD>> resultType() {
        return HullTypes.located(schema.keys(), schema.records());
    }

    @Override
    public Callable<KeyProcessor<SUBJECT, Message<KEY, SUBJECT, RECORD>, Located<KEY, RECORD>>> open(
            States states, Metrics metrics) {
        MapState<KEY, BoxedHull> hulls = SubjectProcessor.openState(states, schema.keys());
        TypeSerializer<KEY> copies = states.serializer(schema.keys());
        Counter failures = RuleSettings.failures(metrics);
        return () -> new SubjectProcessor<KEY, SUBJECT, RECORD, Located<KEY, RECORD>>(hulls) {
            @Override
            void judge(
                    KeyContext<SUBJECT, Located<KEY, RECORD>> context,
                    PositionRecord<RECORD> position,
                    NavigableSet<KEY> keys,
                    boolean late) {
                keys.removeIf(key -> !requireNonNull(hullOf(key)).contains(position.x(), position.y()));
                List<KEY> containing = new ArrayList<>(keys.size());
                for (KEY key : keys) {
                    try {
                        if (rules.appliesTo(key, position.record())) {
                            containing.add(copies.copy(key));
                        }
                    } catch (Exception failure) {
                        rules.reject(context, failures, key, position.record(), position.time(), failure);
                    }
                }
                context.emit(position.time(), new Located<>(position.record(), containing, late));
            }
        };
    }
}
