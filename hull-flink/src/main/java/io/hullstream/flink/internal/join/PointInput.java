package io.hullstream.flink.internal.join;

import io.hullstream.flink.internal.state.Update;
import io.hullstream.flink.internal.time.Timeline;
import org.apache.flink.api.common.functions.RuntimeContext;

/** Takes a user's point records to a timeline. */
final class PointInput<K, P, M, Q> {
    private final RecordReader<P, Update<M>> updates;
    private final Intake<P> intake;
    private final Timeline<K, M, Q> timeline;

    PointInput(Plan<K, P, M> plan, Timeline<K, M, Q> timeline, RuntimeContext runtime) {
        this.updates = plan.updates();
        this.intake = new Intake<>("Points", plan.clock(), plan.lateTag(), plan.rejectedTag(), runtime);
        this.timeline = timeline;
    }

    void accept(Call<K, Q> call, P record) throws Exception {
        long time = Intake.timeOf(call);
        String reason = intake.check(call, time);
        if (reason != null) {
            intake.reject(call, record, reason);
            return;
        }
        Update<M> update;
        try {
            update = updates.read(record);
        } catch (Exception failure) {
            intake.reject(call, record, Intake.reasonFor(failure));
            return;
        }
        if (timeline.update(call, time, update)) {
            intake.late(call, record);
        }
    }
}
