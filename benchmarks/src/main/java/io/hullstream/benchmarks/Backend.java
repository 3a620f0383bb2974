package io.hullstream.benchmarks;

import java.util.Locale;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The state backends. */
enum Backend {
    HEAP("hashmap"),
    ROCKSDB("rocksdb");

    private static final String LOOPBACK = "127.0.0.1";

    private final String setting;

    Backend(String setting) {
        this.setting = setting;
    }

    StreamExecutionEnvironment environment() {
        return StreamExecutionEnvironment.createLocalEnvironment(settings());
    }

    Configuration settings() {
        return new Configuration()
                .set(StateBackendOptions.STATE_BACKEND, setting)
                .set(CoreOptions.DEFAULT_PARALLELISM, 1)
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(PipelineOptions.OBJECT_REUSE, true)
                .set(RestOptions.BIND_ADDRESS, LOOPBACK)
                .set(JobManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, MemorySize.ofMebiBytes(512));
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
