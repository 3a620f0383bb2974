package io.hullstream.benchmarks;

/** What the baselines read from a record: a fix, or a containment query about a position. */
interface Sample {
    long time();

    double x();

    double y();

    boolean query();
}
