package io.hullstream.cli.stream;

import io.hullstream.cli.job.Row;
import java.time.Duration;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

/**
 * Passes a stream on as it is, but reports it idle only when it has been idle for some time. Flink passes that status
 * through the speed filter at once, although the filter still holds fixes. Without the delay, queries would be answered
 * before those fixes arrive.
 */
final class IdleStatusDelay extends AbstractStreamOperator<Row> implements OneInputStreamOperator<Row, Row> {
    private static final long serialVersionUID = 1L;

    private final long delayMillis;
    private transient long statusChanges;

    IdleStatusDelay(Duration delay) {
        this.delayMillis = delay.toMillis();
    }

    @Override
    public void processElement(StreamRecord<Row> record) {
        output.collect(record);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Flink cancels the timer, and fails the task if it throws.
    public void processWatermarkStatus(WatermarkStatus status) {
        long change = ++statusChanges;
        if (status.isActive()) {
            output.emitWatermarkStatus(status);
            return;
        }
        long due = getProcessingTimeService().getCurrentProcessingTime() + delayMillis;
        getProcessingTimeService().registerTimer(due, time -> {
            if (change == statusChanges) {
                output.emitWatermarkStatus(status);
            }
        });
    }
}
