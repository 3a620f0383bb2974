package io.hullstream.cli.run;

import io.hullstream.cli.output.Outcome;
import io.hullstream.cli.output.Results;
import io.hullstream.flink.data.HullChange;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.tracks.message.Words;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes the enclosures of a run on files, so that they can seed the next run. That includes every seed, also of a key
 * that had no point, and what a key had learned when the data ended.
 */
final class SavedEnclosures implements Consumer<HullChange<String>> {
    private final Map<String, ConvexPolygon> seeds;
    private final long endOfData;
    private final Consumer<Outcome> out;
    private long learned;
    private long unfinished;

    SavedEnclosures(Map<String, ConvexPolygon> seeds, long endOfData, Consumer<Outcome> out) {
        this.seeds = seeds;
        this.endOfData = endOfData;
        this.out = out;
    }

    @Override
    public void accept(HullChange<String> enclosure) {
        if (!seeds.containsKey(enclosure.key())) {
            learned++;
            unfinished += enclosure.time() > endOfData ? 1 : 0;
            out.accept(Results.enclosure(enclosure.key(), enclosure.hull()));
        }
    }

    /** Writes the seeds, and returns what to tell the user. */
    String finish() {
        seeds.forEach((key, hull) -> out.accept(Results.enclosure(key, hull)));
        return "Saved " + Words.count(learned + seeds.size(), "enclosure")
                + (unfinished == 0
                        ? "."
                        : ". The data ended before " + Words.count(unfinished, "key") + " had finished learning.");
    }
}
