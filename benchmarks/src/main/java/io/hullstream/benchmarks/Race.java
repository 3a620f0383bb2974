package io.hullstream.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Variants that take turns on one workload for some rounds, after each has warmed up. */
final class Race {
    private final List<Map<String, Trial>> rounds = new ArrayList<>();

    private Race() {}

    static Race run(Workload workload, Backend backend, List<Entrant> entrants, int rounds) throws Exception {
        int common = entrants.stream().mapToInt(Entrant::records).min().orElseThrow();
        long checkedUntil = workload.roundStart(workload.filling() + common);
        for (Entrant entrant : entrants) {
            new Trial(workload, backend, entrant, checkedUntil).warmUp();
        }
        Race race = new Race();
        for (int round = 1; round <= rounds; round++) {
            Map<String, Trial> trials = new HashMap<>();
            for (Entrant entrant : entrants) {
                Trial trial = new Trial(workload, backend, entrant, checkedUntil);
                trial.run();
                trials.put(entrant.name(), trial);
                System.err.printf(
                        Locale.ROOT,
                        "%s, round %d, %s: %,.0f records a second%n",
                        backend.label(),
                        round,
                        entrant.name(),
                        trial.recordsPerSecond());
            }
            race.rounds.add(trials);
        }
        return race;
    }

    static double median(DoubleStream figures) {
        double[] sorted = figures.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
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
        return median(rounds.stream().mapToDouble(figure));
    }

    private static Trial trial(Map<String, Trial> round, String variant) {
        return requireNonNull(round.get(variant));
    }
}
