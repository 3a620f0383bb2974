package io.hullstream.flink;

import io.hullstream.flink.testing.Backend;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.util.OutputTag;

/** The subtasks of one operator. Every restart is at another parallelism. */
final class Subtasks<O> implements Scenario.Stage, AutoCloseable {
    private final Backend backend;
    private final Rig.Job<O> job;
    private final List<Rig<O>> rigs = new ArrayList<>();
    private final List<O> output = new ArrayList<>();
    private final Map<OutputTag<?>, List<Object>> sideOutputs = new HashMap<>();
    private int rescales;
    private int lateResults;

    Subtasks(Backend backend, Rig.Job<O> job, OutputTag<?>... tags) throws Exception {
        this.backend = backend;
        this.job = job;
        Stream.of(tags).forEach(tag -> sideOutputs.put(tag, new ArrayList<>()));
        rigs.add(new Rig<>(backend, job));
    }

    @Override
    public void send(Ping ping) throws Exception {
        rigOf(ping.key()).send(ping);
    }

    @Override
    public void send(Ask ask) throws Exception {
        rigOf(ask.key).send(ask);
    }

    @Override
    public void watermark(long time) throws Exception {
        for (Rig<?> rig : rigs) {
            rig.watermark(time);
        }
    }

    @Override
    public void restart() throws Exception {
        int before = rigs.size();
        int after = before % 3 + 1;
        OperatorSubtaskState state = stop();
        for (int subtask = 0; subtask < after; subtask++) {
            OperatorSubtaskState share = AbstractStreamOperatorTestHarness.repartitionOperatorState(
                    state, Rig.KEY_GROUPS, before, after, subtask);
            rigs.add(new Rig<>(backend, job, share, after, subtask));
        }
        rescales++;
    }

    @Override
    public void close() throws Exception {
        if (!rigs.isEmpty()) {
            stop();
        }
    }

    List<Rig<O>> rigs() {
        return rigs;
    }

    int rescales() {
        return rescales;
    }

    /** What the subtasks had emitted when they were last stopped. */
    List<O> output() {
        return output;
    }

    @SuppressWarnings("unchecked")
    <X> List<X> sideOutput(OutputTag<X> tag) {
        return (List<X>) sideOutputs.get(tag);
    }

    /** How many results came behind the watermark of their own subtask. */
    int lateResults() {
        return lateResults;
    }

    private OperatorSubtaskState stop() throws Exception {
        List<OperatorSubtaskState> states = new ArrayList<>();
        for (Rig<O> rig : rigs) {
            states.add(rig.snapshot());
            output.addAll(rig.output());
            lateResults += rig.lateResults();
            sideOutputs.forEach((tag, records) -> records.addAll(rig.sideOutput(tag)));
            rig.close();
        }
        rigs.clear();
        return AbstractStreamOperatorTestHarness.repackageState(states.toArray(OperatorSubtaskState[]::new));
    }

    private Rig<?> rigOf(String key) {
        return rigs.get(KeyGroupRangeAssignment.assignKeyToParallelOperator(key, Rig.KEY_GROUPS, rigs.size()));
    }
}
