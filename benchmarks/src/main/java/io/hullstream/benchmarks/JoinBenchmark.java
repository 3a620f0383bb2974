package io.hullstream.benchmarks;

import io.hullstream.geometry.Space;
import java.util.LinkedHashMap;
import java.util.Map;

/** The main job beside the engine's floor and the JTS baseline. */
final class JoinBenchmark {
    private static final int KEYS = 2000;
    private static final int RECORDS_PER_QUERY = 10;

    // Each takes the baseline about a minute and a half.
    private static final int RECORDS_ON_HEAP = 30_000_000;
    private static final int RECORDS_ON_ROCKSDB = 3_000_000;

    private JoinBenchmark() {}

    static void run(Report report, int rounds) throws Exception {
        Map<String, Variant> variants = new LinkedHashMap<>();
        variants.put("floor", Variant.floor());
        variants.put("hullstream", Variant.hullstream(Space.PLANE, hulls -> hulls));
        variants.put("earth", Variant.hullstream(Space.EARTH, hulls -> hulls));
        variants.put("jts", Variant.of(new JtsBaseline()));
        for (Backend backend : Backend.values()) {
            int records = backend == Backend.HEAP ? RECORDS_ON_HEAP : RECORDS_ON_ROCKSDB;
            Race race = Race.run(new Workload(KEYS, records, RECORDS_PER_QUERY), backend, variants, rounds);
            race.requireSameAnswers("hullstream", "jts");
            String prefix = backend.label() + ".";
            variants.keySet().forEach(name -> report.put(prefix + name + ".records_per_s", race.speed(name)));
            report.put(prefix + "vs_jts", race.ratio("hullstream", "jts"));
            report.put(prefix + "vs_floor", race.ratio("hullstream", "floor"));
            report.put(prefix + "earth_vs_plane", race.ratio("earth", "hullstream"));
        }
    }
}
