package io.hullstream.benchmarks.encounters;

import static java.util.Objects.requireNonNull;

import io.hullstream.benchmarks.Report;
import io.hullstream.flink.Encounters;
import io.hullstream.flink.HullStream;
import io.hullstream.flink.data.Encounter;
import io.hullstream.flink.data.HullTypes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Encounters within 200 m between sliding hulls, at parallelism 1. */
public final class EncounterBenchmark {
    private static final double WITHIN = 200;
    private static final int FEW = 10_000;
    private static final int MANY = 100_000;
    private static final int HARBOUR_RECORDS = 38_500;

    /** The sink of the running job reports to this, since the cluster is in this JVM. */
    private static final AtomicReference<Run> RUNNING = new AtomicReference<>();

    private enum Variant {
        HULLSTREAM(200_000),
        QUADTREE(200_000),
        ALL_BOXES(20_000),
        ALL_PAIRS(Load.RECORDS_PER_WATERMARK);

        private final int timedRecords;

        Variant(int timedRecords) {
            this.timedRecords = timedRecords;
        }
    }

    /** The events of one job, and the moments at which the watermarks around its timed records reached the sink. */
    private record Run(
            long from,
            long until,
            List<Encounter<Long>> events,
            CompletableFuture<Long> began,
            CompletableFuture<Long> ended) {
        double rate(int records) {
            return records * 1e9 / (ended.join() - began.join());
        }

        Set<Encounter<Long>> eventsUpTo(long time) {
            return events.stream().filter(event -> event.time() <= time).collect(Collectors.toSet());
        }
    }

    private EncounterBenchmark() {}

    /** Reports each figure as the median of some rounds. It fails unless all variants give the same events. */
    public static void run(Report report, int rounds) throws Exception {
        Map<String, List<Double>> figures = new LinkedHashMap<>();
        String data = System.getProperty("hullstream.data");
        time(Variant.HULLSTREAM, new Traffic(FEW), Variant.HULLSTREAM.timedRecords);
        for (int round = 0; round < rounds; round++) {
            Map<Variant, Double> few = rates(FEW, Variant.values());
            Map<Variant, Double> many = rates(MANY, Variant.HULLSTREAM, Variant.QUADTREE);
            BiConsumer<String, Double> note = (name, value) ->
                    figures.computeIfAbsent(name, none -> new ArrayList<>()).add(value);
            Map.of(FEW, few, MANY, many)
                    .forEach((vessels, rates) -> rates.forEach((variant, rate) -> {
                        String name = vessels + "." + variant.name().toLowerCase(Locale.ROOT);
                        note.accept(name + ".records_per_s", rate);
                        if (variant != Variant.HULLSTREAM) {
                            note.accept(name + ".hullstream_ratio", ours(rates) / rate);
                        }
                    }));
            note.accept("cost_growth", ours(few) / ours(many));
            if (data != null) {
                Run harbour = time(Variant.HULLSTREAM, new Harbour(Path.of(data, "ais-new-york.csv")), HARBOUR_RECORDS);
                note.accept("new_york.records_per_s", harbour.rate(HARBOUR_RECORDS));
            }
        }
        new TreeMap<>(figures)
                .forEach((name, values) -> report.put(
                        "encounters." + name, values.stream().sorted().toList().get(rounds / 2)));
    }

    private static double ours(Map<Variant, Double> rates) {
        return requireNonNull(rates.get(Variant.HULLSTREAM));
    }

    private static Map<Variant, Double> rates(int vessels, Variant... variants) throws Exception {
        Map<Variant, Double> rates = new EnumMap<>(Variant.class);
        Run first = null;
        for (Variant variant : variants) {
            Run run = time(variant, new Traffic(vessels), variant.timedRecords);
            first = first == null ? run : first;
            if (run.events().isEmpty() || !run.eventsUpTo(run.until()).equals(first.eventsUpTo(run.until()))) {
                throw new IllegalStateException(variant + " gives other events than " + variants[0]);
            }
            rates.put(variant, run.rate(variant.timedRecords));
        }
        return rates;
    }

    /** The input goes on after the timed records, so that every step is as busy at the end as at the start. */
    private static Run time(Variant variant, Load load, int records) throws Exception {
        long warmUp = load.recordsToWarmUp() / Load.RECORDS_PER_WATERMARK * Load.RECORDS_PER_WATERMARK;
        Run run = new Run(
                load.timeOf(warmUp) - 1,
                load.timeOf(warmUp + records) - 1,
                new ArrayList<>(),
                new CompletableFuture<>(),
                new CompletableFuture<>());
        RUNNING.set(run);
        System.gc();
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(
                1,
                new Configuration()
                        .set(RestOptions.BIND_ADDRESS, "127.0.0.1")
                        .set(JobManagerOptions.BIND_HOST, "127.0.0.1")
                        .set(TaskManagerOptions.BIND_HOST, "127.0.0.1")
                        .set(PipelineOptions.OBJECT_REUSE, true));
        HullStream<Long> hulls = load.hulls(environment);
        long unboxedUntil = variant == Variant.ALL_PAIRS ? run.until() : run.from();
        DataStream<Encounter<Long>> events = variant == Variant.HULLSTREAM
                ? Encounters.of(hulls).within(WITHIN)
                : hulls.changes()
                        .keyBy(change -> 0, Types.INT)
                        .process(
                                new OneSubtask(
                                        load.vessels(), WITHIN, variant == Variant.QUADTREE, run.from(), unboxedUntil),
                                HullTypes.encounter(Types.LONG));
        events.sinkTo(new Stopwatch());
        JobClient job = environment.executeAsync();
        CompletableFuture.anyOf(run.ended(), job.getJobExecutionResult()).get();
        System.err.printf(
                Locale.ROOT, "%s, %d vessels: %.0f records a second%n", variant, load.vessels(), run.rate(records));
        job.cancel().get();
        job.getJobExecutionResult().exceptionally(cancelled -> null).get();
        return run;
    }

    private static final class Stopwatch implements Sink<Encounter<Long>> {
        private static final long serialVersionUID = 1L;

        @Override
        public SinkWriter<Encounter<Long>> createWriter(WriterInitContext context) {
            Run run = requireNonNull(RUNNING.get());
            return new SinkWriter<>() {
                @Override
                public void write(Encounter<Long> event, Context ignored) {
                    if (!run.ended().isDone()) {
                        run.events().add(event);
                    }
                }

                @Override
                public void writeWatermark(Watermark watermark) {
                    if (watermark.getTimestamp() >= run.from()) {
                        (watermark.getTimestamp() < run.until() ? run.began() : run.ended())
                                .complete(System.nanoTime());
                    }
                }

                @Override
                public void flush(boolean endOfInput) {
                    // Nothing is held back.
                }

                @Override
                public void close() {
                    // It holds nothing.
                }
            };
        }
    }
}
