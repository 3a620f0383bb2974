package io.hullstream.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** A digest of a variant's verdicts by slice of event time, so that runs of different lengths can be compared. */
final class Results {
    private static final int RECORDS_PER_SLICE = 10_000;
    private static final double DISTANCE_TOLERANCE = 1e-9;

    private final FleetLoad load;
    private final List<Slice> slices = new ArrayList<>();

    Results(FleetLoad load) {
        this.load = load;
    }

    void add(Verdict verdict) {
        Slice slice = slice(sliceAt(verdict.time()));
        slice.verdicts++;
        slice.times += verdict.time();
        slice.outside += verdict.outside() ? 1 : 0;
        slice.distances += verdict.distance();
    }

    /** Fails unless there are verdicts before a time and the two agree on them. Gives their number. */
    long requireSame(Results other, long until) {
        long compared = 0;
        for (int i = 0; i < sliceAt(until); i++) {
            if (!slice(i).agreesWith(other.slice(i))) {
                throw new IllegalStateException(
                        "The variants disagree in slice " + i + ": " + slice(i) + ", against " + other.slice(i));
            }
            compared += slice(i).verdicts;
        }
        if (compared == 0) {
            throw new IllegalStateException("The variants have no verdicts to compare");
        }
        return compared;
    }

    private int sliceAt(long time) {
        return (int) (load.indexAt(Math.max(0, time)) / RECORDS_PER_SLICE);
    }

    private Slice slice(int index) {
        while (slices.size() <= index) {
            slices.add(new Slice());
        }
        return slices.get(index);
    }

    /** Sums, which do not depend on the verdicts' order. */
    private static final class Slice {
        private long verdicts;
        private long times;
        private long outside;
        private double distances;

        boolean agreesWith(Slice other) {
            return verdicts == other.verdicts
                    && times == other.times
                    && outside == other.outside
                    && Math.abs(distances - other.distances) <= DISTANCE_TOLERANCE * distances;
        }

        @Override
        public String toString() {
            return verdicts + " verdicts whose times add up to " + times + ", " + outside + " outside by " + distances;
        }
    }
}
