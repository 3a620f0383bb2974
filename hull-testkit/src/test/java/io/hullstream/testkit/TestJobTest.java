package io.hullstream.testkit;

import static io.hullstream.testkit.Reading.timed;
import static java.time.Instant.ofEpochMilli;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.AsyncDataStream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.async.AsyncFunction;
import org.apache.flink.streaming.api.functions.async.ResultFuture;
import org.apache.flink.streaming.api.windowing.assigners.TumblingEventTimeWindows;
import org.apache.flink.streaming.api.windowing.assigners.TumblingProcessingTimeWindows;
import org.apache.flink.util.OutputTag;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Plain Flink operators do in the kit what Flink's manual says of them. */
class TestJobTest {
    private static final Duration WINDOW = Duration.ofMillis(100);

    private final TestJob job = new TestJob(Instant.EPOCH);
    private final TestInput<Reading> left = job.input(Reading.class);
    private final TestInput<Reading> right = job.input(Reading.class);
    private final TestOutput<Double> sums = job.output();

    @AfterEach
    void close() throws Exception {
        job.close();
    }

    @Test
    void aWindowClosesAtItsLastMillisecondAndLaterRecordsGoToTheSideOutput() throws Exception {
        TestOutput<Reading> late = job.output();
        OutputTag<Reading> tag = new OutputTag<>("late", TypeInformation.of(Reading.class));
        job.start(flink -> {
            var windows = timed(left)
                    .keyBy(Reading::id)
                    .window(TumblingEventTimeWindows.of(WINDOW))
                    .sideOutputLateData(tag)
                    .reduce(TestJobTest::add);
            windows.map(Reading::value).sinkTo(sums.sink());
            windows.getSideOutput(tag).sinkTo(late.sink());
        });

        left.send(new Reading("a", 10, 1), new Reading("a", 500, 4), new Reading("a", 99, 2));
        left.advanceWatermark(ofEpochMilli(98));
        assertThat(sums.take()).isEmpty();
        left.advanceWatermark(ofEpochMilli(99));
        assertThat(sums.take()).containsExactly(3.0);

        left.send(new Reading("a", 50, 8));
        job.end();
        assertThat(late.take()).containsExactly(new Reading("a", 50, 8));
        assertThat(sums.take()).containsExactly(4.0);
    }

    @Test
    void aUnionWaitsForItsSlowerInputUntilThatEnds() throws Exception {
        job.start(flink -> {
            flink.setParallelism(3);
            sumByWindow(timed(left).union(timed(right)));
        });
        left.send(new Reading("a", 10, 1), new Reading("a", 110, 4));
        right.send(new Reading("a", 20, 2));

        left.advanceWatermark(ofEpochMilli(300));
        assertThat(sums.take()).isEmpty();
        right.advanceWatermark(ofEpochMilli(100));
        assertThat(sums.take()).containsExactly(3.0);
        right.end();
        assertThat(sums.take()).containsExactly(4.0);
    }

    @Test
    void theJobsOwnStrategyEmitsWatermarksAndIdlenessAsProcessingTimePasses() throws Exception {
        job.start(flink -> sumByWindow(timed(left)
                .union(right.stream()
                        .assignTimestampsAndWatermarks(Reading.watermarks().withIdleness(Duration.ofMinutes(1))))));
        left.send(new Reading("a", 10, 1), new Reading("a", 110, 2));

        job.advanceProcessingTime(Duration.ofSeconds(59));
        assertThat(sums.take()).isEmpty();
        job.advanceProcessingTime(Duration.ofSeconds(2));
        assertThat(sums.take()).containsExactly(1.0);

        right.advanceWatermark(ofEpochMilli(150));
        left.advanceWatermark(ofEpochMilli(200));
        assertThat(sums.take()).as("The other input is still idle").containsExactly(2.0);
    }

    @Test
    void aSecondStrategyDropsTheTestsWatermarksAsItWouldAnyOthers() throws Exception {
        job.start(flink -> sumByWindow(timed(left).assignTimestampsAndWatermarks(Reading.watermarks())));
        left.send(new Reading("a", 10, 1));

        job.advanceWatermark(ofEpochMilli(1000));
        assertThat(sums.take()).isEmpty();
        job.end();
        assertThat(sums.take()).containsExactly(1.0);
    }

    /** The first window fires at 99 ms, which falls in the second operator's window that ends at 1,000 ms. */
    @Test
    void oneLongStepFiresEachTimerAtItsOwnTime() throws Exception {
        job.start(flink -> left.stream()
                .keyBy(Reading::id)
                .window(TumblingProcessingTimeWindows.of(WINDOW))
                .reduce(TestJobTest::add)
                .windowAll(TumblingProcessingTimeWindows.of(Duration.ofSeconds(1)))
                .reduce(TestJobTest::add)
                .map(Reading::value)
                .sinkTo(sums.sink()));
        left.send(new Reading("a", 0, 1), new Reading("b", 0, 2));

        job.advanceProcessingTime(Duration.ofMillis(1500));

        assertThat(sums.take()).containsExactly(3.0);
    }

    @Test
    void subtasksTakeTurnsWhereFlinkWouldChooseAtRandom() throws Exception {
        TestOutput<Integer> rebalanced = job.output();
        TestOutput<Integer> shuffled = job.output();
        TestOutput<Integer> rescaled = job.output();
        TestOutput<Integer> broadcast = job.output();
        job.start(flink -> {
            flink.setParallelism(3);
            left.stream().rebalance().map(new SubtaskIndex()).sinkTo(rebalanced.sink());
            left.stream().shuffle().map(new SubtaskIndex()).sinkTo(shuffled.sink());
            left.stream()
                    .rescale()
                    .map(new SubtaskIndex())
                    .rescale()
                    .sinkTo(rescaled.sink())
                    .setParallelism(2);
            left.stream().broadcast().map(new SubtaskIndex()).sinkTo(broadcast.sink());
        });
        Reading any = new Reading("a", 0, 0);

        left.send(any, any, any, any);

        assertThat(rebalanced.take()).containsExactly(0, 1, 2, 0);
        assertThat(shuffled.take()).containsExactly(0, 1, 2, 0);
        assertThat(rescaled.take()).containsExactly(0, 1, 2, 0);
        assertThat(broadcast.take()).containsExactly(0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2);
    }

    @Test
    void aFunctionThatChangesItsRecordChangesNobodyElses() throws Exception {
        TestInput<double[]> arrays = job.input(double[].class);
        job.start(flink -> {
            arrays.stream().map(array -> ++array[0]).sinkTo(sums.sink());
            arrays.stream().map(array -> ++array[0]).sinkTo(sums.sink());
        });
        double[] sent = {1};

        arrays.send(sent);

        assertThat(sums.take()).containsExactly(2.0, 2.0);
        assertThat(sent).containsExactly(1);
    }

    @Test
    void anAsynchronousFunctionThatAnswersAtOnceIsHeardAtOnce() throws Exception {
        job.start(flink -> AsyncDataStream.orderedWait(left.stream(), new Lookup(), 1, TimeUnit.SECONDS)
                .sinkTo(sums.sink()));

        left.send(new Reading("a", 0, 7));

        assertThat(sums.take()).containsExactly(7.0);
    }

    @Test
    void aFailureComesOutOfTheCallAndTheJobIsDownUntilItIsRestored() throws Exception {
        job.start(flink ->
                left.stream().map(reading -> Double.valueOf(reading.id())).sinkTo(sums.sink()));
        TestJob.Snapshot before = job.snapshot();

        assertThatThrownBy(() -> left.send(new Reading("a", 0, 0))).isInstanceOf(NumberFormatException.class);
        assertThatIllegalStateException().isThrownBy(job::end).withMessageContaining("has failed");

        job.restore(before);
        left.send(new Reading("5", 0, 0));
        assertThat(sums.take()).containsExactly(5.0);
    }

    @Test
    void misuseIsRefusedWithItsReason() throws Exception {
        Reading any = new Reading("a", 0, 0);
        assertThatIllegalStateException().isThrownBy(() -> left.send(any)).withMessageContaining("never started");
        assertThatIllegalStateException().isThrownBy(left::stream).withMessageContaining("inside the definition");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> job.start(flink -> flink.fromData(1.0).sinkTo(sums.sink())))
                .withMessageContaining("reads only its test inputs");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> job.start(flink -> flink.setRuntimeMode(RuntimeExecutionMode.BATCH)))
                .withMessageContaining("streaming mode");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> job.start(flink -> left.stream().collectAsync()))
                .withMessageContaining("needs a coordinator");

        job.start(flink -> sumByWindow(timed(left)));
        assertThatIllegalStateException().isThrownBy(() -> right.send(any)).withMessageContaining("does not read");
        assertThatIllegalArgumentException().isThrownBy(() -> job.advanceProcessingTime(Duration.ofMillis(-1)));
        left.end();
        assertThatIllegalStateException().isThrownBy(() -> left.send(any)).withMessageContaining("has ended");
    }

    private void sumByWindow(DataStream<Reading> readings) {
        readings.keyBy(Reading::id)
                .window(TumblingEventTimeWindows.of(WINDOW))
                .reduce(TestJobTest::add)
                .map(Reading::value)
                .sinkTo(sums.sink());
    }

    private static Reading add(Reading first, Reading second) {
        return new Reading(first.id(), first.time(), first.value() + second.value());
    }

    private static final class SubtaskIndex extends RichMapFunction<Reading, Integer> {
        @Override
        public Integer map(Reading reading) {
            return getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
        }
    }

    private static final class Lookup implements AsyncFunction<Reading, Double> {
        @Override
        public void asyncInvoke(Reading reading, ResultFuture<Double> result) {
            result.complete(List.of(reading.value()));
        }
    }
}
