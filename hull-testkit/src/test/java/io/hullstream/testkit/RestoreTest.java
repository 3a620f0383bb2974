package io.hullstream.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Keyed and broadcast state come back from a snapshot, whatever else has changed. */
class RestoreTest {
    private static final MapStateDescriptor<String, Double> FACTORS =
            new MapStateDescriptor<>("factors", Types.STRING, Types.DOUBLE);
    private static final Duration TIME_TO_LIVE = Duration.ofHours(1);

    private final TestJob job = new TestJob();
    private final TestInput<Reading> readings = job.input(Reading.class);
    private final TestInput<Reading> factors = job.input(Reading.class);
    private final TestOutput<Double> totals = job.output();

    @AfterEach
    void close() throws Exception {
        job.close();
    }

    @Test
    void totalsAreThoseOfAMapThroughRescalingAndChangesOfBackend() throws Exception {
        Random random = new Random(1);
        Map<String, Double> factorOf = new HashMap<>();
        Map<String, Double> totalOf = new HashMap<>();
        job.start(flink -> define("totals"));
        for (int parallelism : new int[] {3, 2, 2, 4, 1}) {
            String backend = parallelism == 2 ? "rocksdb" : "hashmap";
            job.restore(job.snapshot(), flink -> {
                flink.configure(new Configuration().set(StateBackendOptions.STATE_BACKEND, backend));
                flink.setParallelism(parallelism);
                define("totals");
            });
            for (int step = 0; step < 100; step++) {
                Reading reading = new Reading("key-" + random.nextInt(20), 0, random.nextInt(10));
                if (random.nextInt(10) == 0) {
                    factors.send(reading);
                    factorOf.put(reading.id(), reading.value());
                } else {
                    readings.send(reading);
                    double scaled = reading.value() * factorOf.getOrDefault(reading.id(), 1.0);
                    assertThat(totals.take()).containsExactly(totalOf.merge(reading.id(), scaled, Double::sum));
                }
            }
        }
    }

    @Test
    void whatCameAfterASnapshotIsLostAtEachRestore() throws Exception {
        job.start(flink -> define("totals"));
        readings.send(new Reading("a", 0, 1));
        TestJob.Snapshot snapshot = job.snapshot();
        readings.send(new Reading("a", 0, 10));
        job.end();

        job.restore(snapshot);
        readings.send(new Reading("a", 0, 100));
        job.restore(snapshot);
        readings.send(new Reading("a", 0, 1000));

        assertThat(totals.take()).containsExactly(1.0, 11.0, 101.0, 1001.0);
    }

    @Test
    void stateExpiresByTheTestsClockWhichGoesOnAcrossARestore() throws Exception {
        job.start(flink -> define("totals"));
        readings.send(new Reading("a", 0, 1), new Reading("b", 0, 10));
        job.advanceProcessingTime(TIME_TO_LIVE.minusMillis(1));
        job.restore(job.snapshot());

        readings.send(new Reading("a", 0, 1));
        job.advanceProcessingTime(Duration.ofMillis(1));
        readings.send(new Reading("b", 0, 10));

        assertThat(totals.take()).containsExactly(1.0, 10.0, 2.0, 10.0);
    }

    @Test
    void stateThatNoOperatorTakesIsRefusedUnlessTheJobAllowsIt() throws Exception {
        job.start(flink -> define("totals"));
        readings.send(new Reading("a", 0, 1));
        TestJob.Snapshot snapshot = job.snapshot();

        assertThatIllegalStateException()
                .isThrownBy(() -> job.restore(snapshot, flink -> define("renamed")))
                .withMessageContaining("No operator takes the state of \"Totals\"");
        job.restore(snapshot, flink -> {
            flink.configure(new Configuration().set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, true));
            define("renamed");
        });
        readings.send(new Reading("a", 0, 10));

        assertThat(totals.take()).containsExactly(1.0, 10.0);
    }

    @Test
    void theMaximumParallelismIsKeptAndCannotChange() throws Exception {
        job.start(flink -> {
            flink.setMaxParallelism(7);
            define("totals");
        });
        readings.send(new Reading("a", 0, 1));
        TestJob.Snapshot snapshot = job.snapshot();

        assertThatIllegalStateException()
                .isThrownBy(() -> job.restore(snapshot, flink -> {
                    flink.setMaxParallelism(8);
                    define("totals");
                }))
                .withMessageContaining("from 7 to 8");
        job.restore(snapshot, flink -> {
            flink.setParallelism(2);
            define("totals");
        });
        readings.send(new Reading("a", 0, 1));

        assertThat(totals.take()).containsExactly(1.0, 2.0);
    }

    private void define(String uid) {
        readings.stream()
                .keyBy(Reading::id)
                .connect(factors.stream().broadcast(FACTORS))
                .process(new Scale())
                .uid("factors")
                .keyBy(Reading::id)
                .map(new Total())
                .name("Totals")
                .uid(uid)
                .sinkTo(totals.sink());
    }

    private static final class Scale extends KeyedBroadcastProcessFunction<String, Reading, Reading, Reading> {
        @Override
        public void processElement(Reading reading, ReadOnlyContext context, Collector<Reading> out) throws Exception {
            Double factor = context.getBroadcastState(FACTORS).get(context.getCurrentKey());
            out.collect(factor == null ? reading : new Reading(reading.id(), 0, factor * reading.value()));
        }

        @Override
        public void processBroadcastElement(Reading factor, Context context, Collector<Reading> out) throws Exception {
            context.getBroadcastState(FACTORS).put(factor.id(), factor.value());
        }
    }

    private static final class Total extends RichMapFunction<Reading, Double> {
        private transient ValueState<Double> total;

        @Override
        public void open(OpenContext context) {
            ValueStateDescriptor<Double> descriptor = new ValueStateDescriptor<>("total", Types.DOUBLE);
            descriptor.enableTimeToLive(StateTtlConfig.newBuilder(TIME_TO_LIVE).build());
            total = getRuntimeContext().getState(descriptor);
        }

        @Override
        public Double map(Reading reading) throws Exception {
            Double before = total.value();
            total.update(reading.value() + (before == null ? 0 : before));
            return total.value();
        }
    }
}
