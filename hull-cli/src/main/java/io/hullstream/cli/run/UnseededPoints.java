package io.hullstream.cli.run;

import io.hullstream.cli.job.Row;
import io.hullstream.tracks.message.Words;
import java.util.Set;
import java.util.function.Consumer;

/** Watches points go by, and counts those whose key has no seed. Keys that are spelled another way show here. */
final class UnseededPoints implements Consumer<Row> {
    private final Set<String> seeded;
    private String firstKey = "";
    private long count;

    UnseededPoints(Set<String> seeded) {
        this.seeded = seeded;
    }

    @Override
    public void accept(Row point) {
        if (!seeded.contains(point.key()) && count++ == 0) {
            firstKey = point.key();
        }
    }

    String summary() {
        return "Read " + Words.count(seeded.size(), "seed")
                + (count == 0
                        ? "."
                        : ". Keys with no seed, such as " + Words.quote(firstKey) + ", have "
                                + Words.count(count, "point") + ".");
    }
}
