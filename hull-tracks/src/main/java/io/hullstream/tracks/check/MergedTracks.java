package io.hullstream.tracks.check;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.table.Line;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a column that tells apart several individuals within what was read as one track.
 *
 * <p>It works on a sample of whole hours of tracks. Put a track's fixes in order of time, and call a step a crossing if
 * the column's value changes in it. The column separates individuals if it gives shorter steps than the crossings, and:
 *
 * <ul>
 *   <li>many crossings are in two places at once, or jump back to where their value was last seen; or
 *   <li>the file has each value's rows together, and yet their times interleave.
 * </ul>
 */
public final class MergedTracks {
    private static final int MOST_SAMPLED = 10_000;
    private static final int MOST_COLUMNS = 100;
    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final double EARTH_RADIUS = 6_371_000;

    /** In metres a millisecond: faster than an airliner. */
    private static final double IMPOSSIBLE_SPEED = 0.4;

    /** In metres. Shorter steps may be too fast only because their times are rounded. */
    private static final double LEAST_JUMP = 1000;

    /** A jump ends this many times nearer to its value's last fix than to the fix before it. */
    private static final double JUMP_RATIO = 5;

    private static final double LEAST_SUSPICIOUS_SHARE = 0.4;
    private static final double LEAST_EXPLAINED_SHARE = 0.9;

    /** A column with steps up to this many times as long as the best is as good, if it makes fewer tracks. */
    private static final double AS_GOOD = 1.5;

    private static final Comparator<Fix> BY_TRACK =
            Comparator.comparing((Fix fix) -> fix.track.key()).thenComparing(fix -> fix.track.name());

    private final Space space;
    private final int[] columns;
    private final Queue<Fix> sample = new PriorityQueue<>(
            Comparator.comparingLong((Fix fix) -> fix.priority).reversed());
    private long added;

    /** The columns are those that might tell individuals apart. */
    public MergedTracks(Space space, IntStream columns) {
        this.space = space;
        this.columns = columns.limit(MOST_COLUMNS).toArray();
    }

    public void add(TrackId track, long time, Point position, Line line) {
        long hash = (track.hashCode() * GOLDEN_RATIO + Math.floorDiv(time, HOUR)) * GOLDEN_RATIO;
        long priority = (hash ^ (hash >>> Integer.SIZE)) * GOLDEN_RATIO;
        if (columns.length == 0 || (sample.size() == MOST_SAMPLED && priority >= sample.element().priority)) {
            return;
        }
        if (sample.size() == MOST_SAMPLED) {
            sample.remove();
        }
        sample.add(new Fix(priority, track, time, position, line));
    }

    /** The column that best separates individuals, if any does. */
    public OptionalInt column() {
        List<Fix> inFile = sample.stream()
                .sorted(BY_TRACK.thenComparingLong(fix -> fix.ordinal))
                .toList();
        List<Fix> inTime = inFile.stream()
                .sorted(BY_TRACK.thenComparingLong(fix -> fix.time))
                .toList();
        List<Split> splits = IntStream.range(0, columns.length)
                .mapToObj(place -> new Split(place, inFile, inTime))
                .filter(Split::separates)
                .toList();
        double shortest = splits.stream().mapToDouble(Split::meanStep).min().orElse(0);
        return splits.stream()
                .filter(split -> split.meanStep() <= AS_GOOD * shortest)
                .sorted(Comparator.comparingInt(split -> split.parts))
                .mapToInt(split -> columns[split.place])
                .findFirst();
    }

    /** A sampled fix, with its place in three dimensions and the hash of each column's cell. */
    private final class Fix {
        private final long priority;
        private final TrackId track;
        private final long time;
        private final long ordinal;
        private final double x;
        private final double y;
        private final double z;
        private final int[] cells = new int[columns.length];

        Fix(long priority, TrackId track, long time, Point position, Line line) {
            this.priority = priority;
            this.track = track;
            this.time = time;
            this.ordinal = added++;
            double longitude = Math.toRadians(position.x());
            double latitude = Math.toRadians(position.y());
            boolean flat = space == Space.PLANE;
            this.x = flat ? position.x() : EARTH_RADIUS * Math.cos(latitude) * Math.cos(longitude);
            this.y = flat ? position.y() : EARTH_RADIUS * Math.cos(latitude) * Math.sin(longitude);
            this.z = flat ? 0 : EARTH_RADIUS * Math.sin(latitude);
            Arrays.setAll(cells, place -> line.text(columns[place]).hashCode());
        }

        double distance(Fix to) {
            return Math.sqrt((x - to.x) * (x - to.x) + (y - to.y) * (y - to.y) + (z - to.z) * (z - to.z));
        }

        /** Whether one thing cannot have been both here and at a later fix. */
        boolean excludes(Fix later) {
            double distance = distance(later);
            return time == later.time
                    ? distance > 0
                    : space == Space.EARTH && distance > Math.max(LEAST_JUMP, IMPOSSIBLE_SPEED * (later.time - time));
        }
    }

    /** What becomes of the sampled tracks if one column splits them into parts. */
    private static final class Split {
        private final int place;
        private int tracks;
        private int parts;
        private int steps;
        private double stepLength;
        private int crossings;
        private double crossingLength;
        private int crossingsInFile;
        private int conflicts;
        private int crossingConflicts;
        private int suspicious;

        Split(int place, List<Fix> inFile, List<Fix> inTime) {
            this.place = place;
            Map<Integer, Fix> lastOfValue = new HashMap<>();
            for (int i = 0; i < inTime.size(); i++) {
                Fix fix = inTime.get(i);
                if (i == 0 || !inTime.get(i - 1).track.equals(fix.track)) {
                    tracks++;
                    lastOfValue = new HashMap<>();
                } else {
                    count(inTime.get(i - 1), fix, lastOfValue.get(fix.cells[place]));
                    crossingsInFile += inFile.get(i - 1).cells[place] == inFile.get(i).cells[place] ? 0 : 1;
                }
                parts += lastOfValue.put(fix.cells[place], fix) == null ? 1 : 0;
            }
        }

        private void count(Fix before, Fix fix, @Nullable Fix sameValue) {
            boolean conflict = before.excludes(fix);
            conflicts += conflict ? 1 : 0;
            if (sameValue != null) {
                steps++;
                stepLength += sameValue.distance(fix);
            }
            if (before.cells[place] != fix.cells[place]) {
                boolean jumpsBack = sameValue != null && before.distance(fix) > JUMP_RATIO * sameValue.distance(fix);
                crossings++;
                crossingLength += before.distance(fix);
                crossingConflicts += conflict ? 1 : 0;
                suspicious += conflict || jumpsBack ? 1 : 0;
            }
        }

        double meanStep() {
            return stepLength / steps;
        }

        boolean separates() {
            if (crossings == 0 || steps < parts - tracks || !(meanStep() < crossingLength / crossings)) {
                return false;
            }
            boolean interleaved = crossingsInFile == parts - tracks && crossings > 2 * crossingsInFile;
            boolean jumps =
                    suspicious >= LEAST_SUSPICIOUS_SHARE * crossings && (suspicious > 1 || crossingConflicts > 0);
            // A few wild fixes leave conflicts that no column explains.
            boolean explains = crossingConflicts >= LEAST_EXPLAINED_SHARE * conflicts
                    || conflicts - crossingConflicts <= (1 - LEAST_EXPLAINED_SHARE) * suspicious;
            return interleaved || (jumps && explains);
        }
    }
}
