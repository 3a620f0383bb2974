package io.hullstream.benchmarks;

import io.hullstream.geometry.Space;
import java.util.List;

/** The main job beside the engine's floor and the JTS baseline. */
final class JoinBenchmark {
    private static final int KEYS = 2000;
    private static final int RECORDS_PER_QUERY = 10;

    // Each takes the baseline about a minute and a half.
    private static final int RECORDS_ON_HEAP = 30_000_000;
    private static final int RECORDS_ON_ROCKSDB = 3_000_000;

    private JoinBenchmark() {}

    static void run(Report report, int rounds) throws Exception {
        for (Backend backend : Backend.values()) {
            int records = backend == Backend.HEAP ? RECORDS_ON_HEAP : RECORDS_ON_ROCKSDB;
            List<Entrant> entrants = List.of(
                    new Entrant("floor", Variant.floor(), records),
                    new Entrant("earth", Variant.hullstream(Space.EARTH, hulls -> hulls), records),
                    new Entrant("hullstream", Variant.hullstream(Space.PLANE, hulls -> hulls), records),
                    new Entrant("jts", Variant.of(new JtsBaseline()), records));
            Race race = Race.run(new Workload(KEYS, 0, records, RECORDS_PER_QUERY), backend, entrants, rounds);
            race.requireSameAnswers("hullstream", "jts");
            String prefix = backend.label() + ".";
            entrants.forEach(
                    entrant -> report.put(prefix + entrant.name() + ".records_per_s", race.speed(entrant.name())));
            report.put(prefix + "vs_jts", race.ratio("hullstream", "jts"));
            report.put(prefix + "vs_floor", race.ratio("hullstream", "floor"));
            report.put(prefix + "earth_vs_plane", race.ratio("earth", "hullstream"));
        }
    }
}
