package io.hullstream.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Variants that take turns on one workload for some rounds, after each has warmed up. */
final class Race {
    private final List<Map<String, Trial>> rounds = new ArrayList<>();

    private Race() {}

    static Race run(Workload workload, Backend backend, Map<String, Variant> variants, int rounds) throws Exception {
        for (Variant variant : variants.values()) {
            Trial.warmUp(workload, backend, variant);
        }
        Race race = new Race();
        for (int round = 1; round <= rounds; round++) {
            Map<String, Trial> trials = new HashMap<>();
            for (Map.Entry<String, Variant> variant : variants.entrySet()) {
                Trial trial = Trial.run(workload, backend, variant.getValue());
                trials.put(variant.getKey(), trial);
                System.err.printf(
                        Locale.ROOT,
                        "%s, round %d, %s: %,.0f records a second%n",
                        backend.label(),
                        round,
                        variant.getKey(),
                        trial.recordsPerSecond());
            }
            race.rounds.add(trials);
        }
        return race;
    }

    void requireSameAnswers(String one, String other) {
        rounds.forEach(round -> trial(round, one).requireSameAnswers(trial(round, other)));
    }

    /** The median of the rounds' records a second. */
    double speed(String variant) {
        return median(round -> trial(round, variant).recordsPerSecond());
    }

    /** The median of the rounds' ratios of speed. */
    double ratio(String variant, String baseline) {
        return median(round -> trial(round, variant).recordsPerSecond()
                / trial(round, baseline).recordsPerSecond());
    }

    private double median(ToDoubleFunction<Map<String, Trial>> figure) {
        double[] sorted = rounds.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static Trial trial(Map<String, Trial> round, String variant) {
        return requireNonNull(round.get(variant));
    }
}
