package io.hullstream.flink.testing;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.api.common.eventtime.BoundedOutOfOrdernessWatermarks;
import org.apache.flink.api.common.eventtime.SerializableTimestampAssigner;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.CollectionUtil;

/** What the tests of whole jobs share. */
public final class Cluster {
    private Cluster() {}

    public static MiniClusterExtension onLoopback() {
        return onLoopback(new Configuration());
    }

    public static MiniClusterExtension onLoopback(Configuration settings) {
        return onLoopback(settings, 3);
    }

    public static MiniClusterExtension onLoopback(Configuration settings, int slots) {
        Configuration configuration = new Configuration(settings)
                .set(RestOptions.BIND_ADDRESS, "127.0.0.1")
                .set(JobManagerOptions.BIND_HOST, "127.0.0.1")
                .set(TaskManagerOptions.BIND_HOST, "127.0.0.1");
        return new MiniClusterExtension(new MiniClusterResourceConfiguration.Builder()
                .setConfiguration(configuration)
                .setNumberSlotsPerTaskManager(slots)
                .build());
    }

    /** The records in order of time, with a watermark after each. */
    public static <T> DataStream<T> source(
            StreamExecutionEnvironment environment, List<T> records, SerializableTimestampAssigner<T> time) {
        List<T> sorted = records.stream()
                .sorted(Comparator.comparingLong(record -> time.extractTimestamp(record, 0)))
                .toList();
        WatermarkStrategy<T> eager = context -> new BoundedOutOfOrdernessWatermarks<>(Duration.ZERO) {
            @Override
            public void onEvent(T record, long timestamp, WatermarkOutput output) {
                super.onEvent(record, timestamp, output);
                onPeriodicEmit(output);
            }
        };
        return environment.fromData(sorted).assignTimestampsAndWatermarks(eager.withTimestampAssigner(time));
    }

    public static <T> List<T> run(DataStream<T> stream) throws Exception {
        try (CloseableIterator<T> results = stream.executeAndCollect()) {
            return CollectionUtil.iteratorToList(results);
        }
    }
}
