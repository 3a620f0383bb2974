package io.hullstream.benchmarks;

/** What every variant makes of a query. */
public record Verdict(long time, boolean outside, double distance) {}
