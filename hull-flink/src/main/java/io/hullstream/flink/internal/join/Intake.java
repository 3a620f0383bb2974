package io.hullstream.flink.internal.join;

import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.internal.time.Clock;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The door for one input: it checks each record's key and time, and accounts for those that are late or rejected. */
final class Intake<T> {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final String name;
    private final Clock clock;
    private final @Nullable OutputTag<T> lateTag;
    private final @Nullable OutputTag<Rejected<T>> rejectedTag;
    private final Counter received;
    private final Counter late;
    private final Counter rejected;

    /** The name is "Points" or "Queries", as it stands in the metrics. */
    Intake(
            String name,
            Clock clock,
            @Nullable OutputTag<T> lateTag,
            @Nullable OutputTag<Rejected<T>> rejectedTag,
            RuntimeContext runtime) {
        this.name = name;
        this.clock = clock;
        this.lateTag = lateTag;
        this.rejectedTag = rejectedTag;
        this.received = metrics(runtime).counter("num" + name + "In");
        this.late = metrics(runtime).counter("num" + name + "Late");
        this.rejected = metrics(runtime).counter("num" + name + "Rejected");
    }

    static MetricGroup metrics(RuntimeContext runtime) {
        return runtime.getMetricGroup().addGroup("hull");
    }

    /** What went wrong in reading a record, in words. */
    static String reasonFor(Exception failure) {
        return failure instanceof IllegalArgumentException && failure.getMessage() != null
                ? failure.getMessage()
                : "Reading the record threw " + failure;
    }

    /** The time of a record, which is the least if it has none. */
    static long timeOf(Call<?, ?> call) {
        Long timestamp = call.timestamp();
        return timestamp == null ? Long.MIN_VALUE : timestamp;
    }

    /** Counts a record, and gives the reason to reject it if it lacks a key or a time. */
    @Nullable
    String check(Call<?, ?> call, long time) {
        received.inc();
        if (call.currentKey().value() == null) {
            return "The record has no key";
        }
        // Flink uses the least time for no timestamp, and the greatest for the end of input.
        if (clock == Clock.EVENT_TIME && (time == Long.MIN_VALUE || time == Long.MAX_VALUE)) {
            return "The record has no timestamp: assign timestamps and watermarks, or use arrival order";
        }
        return null;
    }

    void late(Call<?, ?> call, T record) {
        late.inc();
        if (lateTag != null) {
            call.sideOutput(lateTag, record);
        }
    }

    void reject(Call<?, ?> call, T record, String reason) {
        if (rejected.getCount() == 0) {
            LOG.warn("Rejected a record. Others are only counted, in hull.num{}Rejected. {}", name, reason);
        }
        rejected.inc();
        if (rejectedTag != null) {
            call.sideOutput(rejectedTag, new Rejected<>(record, reason));
        }
    }
}
