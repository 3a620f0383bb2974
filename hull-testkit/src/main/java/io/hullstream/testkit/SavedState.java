package io.hullstream.testkit;

import java.util.List;
import java.util.Map;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.jobgraph.OperatorID;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;

/** A savepoint in memory. It has an entry for each operator that has state. */
record SavedState(long checkpoint, Map<OperatorID, Operator> operators) {
    static final SavedState NONE = new SavedState(0, Map.of());

    /** The state of all subtasks of one operator. */
    record Operator(String name, int maxParallelism, List<OperatorSubtaskState> subtasks) {
        /** What Flink would give one subtask at a restore: its key groups, and its share of the operator state. */
        OperatorSubtaskState shareOf(int subtask, int parallelism) throws Exception {
            OperatorSubtaskState all =
                    AbstractStreamOperatorTestHarness.repackageState(subtasks.toArray(OperatorSubtaskState[]::new));
            return AbstractStreamOperatorTestHarness.repartitionOperatorState(
                    all, maxParallelism, subtasks.size(), parallelism, subtask);
        }
    }
}
