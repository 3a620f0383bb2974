package io.hullstream.benchmarks.lookup;

import io.hullstream.benchmarks.Report;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The part {@code fence-lookup}. Each figure is a ratio of two variants that run in turn, each in a JVM of its own. */
public final class LookupBenchmark {
    private static final TimeValue ITERATION = TimeValue.milliseconds(400);
    private static final int MILLION = 1_000_000;

    private record Round(double first, double second) {
        double ratio() {
            return second / first;
        }
    }

    private LookupBenchmark() {}

    public static void run(Report report, int rounds) throws Exception {
        String data = System.getProperty("hullstream.data");
        if (data == null) {
            System.err.println("The lookups in public fences need -Dhullstream.data=FOLDER in JAVA_OPTS.");
        }
        for (String name : data == null ? List.<String>of() : List.of("haute-garonne-communes", "seas")) {
            String file = Path.of(String.valueOf(data), name + ".geojson.gz").toString();
            Round round = median(
                    rounds,
                    () -> new Round(
                            nanos("RealLookups.hullstream", "file", file), nanos("RealLookups.jts", "file", file)));
            put(report, name, "hullstream", "jts", round);
        }
        for (String query : List.of("contains", "isWithin", "intersects", "distance")) {
            String method = "PolygonLookups." + query;
            Round round =
                    median(rounds, () -> new Round(nanos(method, "vertices", 100), nanos(method, "vertices", 100_000)));
            put(report, query, "100_vertices", "100000_vertices", round);
        }
        String step = "ManyLookups.step";
        Round round = median(rounds, () -> new Round(nanos(step, "fences", 100_000), nanos(step, "fences", MILLION)));
        put(report, "step", "100000_fences", "1000000_fences", round);
        report.put("fence_lookup.bytes_a_fence", bytesForAFence());
    }

    private static Round median(int rounds, Callable<Round> round) throws Exception {
        List<Round> all = new ArrayList<>();
        while (all.size() < rounds) {
            all.add(round.call());
        }
        all.sort(Comparator.comparingDouble(Round::ratio));
        return all.get(rounds / 2);
    }

    private static void put(Report report, String name, String first, String second, Round round) {
        report.put("fence_lookup." + name + "." + first + ".ns", round.first());
        report.put("fence_lookup." + name + "." + second + ".ns", round.second());
        report.put("fence_lookup." + name + ".ratio", round.ratio());
    }

    private static double nanos(String method, String parameter, Object value) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(method + "$")
                        .param(parameter, value.toString())
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(1)
                        .warmupIterations(5)
                        .warmupTime(ITERATION)
                        .measurementIterations(1)
                        .measurementTime(ITERATION)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }

    /** The growth of the heap, for shapes and index together, once they have been searched. */
    private static double bytesForAFence() {
        long before = heapInUse();
        ManyLookups lookups = new ManyLookups();
        lookups.fences = MILLION;
        lookups.fill();
        lookups.step();
        try {
            return (heapInUse() - before) / (double) MILLION;
        } finally {
            Reference.reachabilityFence(lookups);
        }
    }

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
