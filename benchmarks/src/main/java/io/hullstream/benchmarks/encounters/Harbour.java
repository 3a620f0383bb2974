package io.hullstream.benchmarks.encounters;

import io.hullstream.geometry.Space;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.api.java.tuple.Tuple4;

/**
 * The public hour of AIS in New York harbour, over and over. Each repeat starts once the last one's windows are empty.
 */
final class Harbour implements Load {
    private static final long serialVersionUID = 1L;
    private static final long REPEAT_MILLIS = Duration.ofHours(2).toMillis();
    private static final int REPEATS_TO_WARM_UP = 5;

    private final ArrayList<Tuple4<Long, Long, Double, Double>> fixes = new ArrayList<>();

    /** Each row begins with a time, a longitude, a latitude and a vessel's number. */
    Harbour(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        for (String line : lines.subList(1, lines.size())) {
            String[] row = line.split(",", -1);
            fixes.add(Tuple4.of(
                    Long.valueOf(row[3]),
                    Instant.parse(row[0] + "Z").toEpochMilli(),
                    Double.valueOf(row[1]),
                    Double.valueOf(row[2])));
        }
        fixes.sort(Comparator.comparingLong(fix -> fix.f1));
    }

    @Override
    public Space space() {
        return Space.EARTH;
    }

    @Override
    public Duration window() {
        return Duration.ofMinutes(10);
    }

    @Override
    public int vessels() {
        return (int) fixes.stream().map(fix -> fix.f0).distinct().count();
    }

    @Override
    public long recordsToWarmUp() {
        return (long) REPEATS_TO_WARM_UP * fixes.size();
    }

    @Override
    public long timeOf(long record) {
        return fixes.get((int) (record % fixes.size())).f1 + record / fixes.size() * REPEAT_MILLIS;
    }

    @Override
    public Tuple4<Long, Long, Double, Double> map(Long record) {
        Tuple4<Long, Long, Double, Double> fix = fixes.get((int) (record % fixes.size()));
        return Tuple4.of(fix.f0, timeOf(record), fix.f2, fix.f3);
    }
}
