package io.hullstream.benchmarks;

/** A fix, or a containment query about a position. */
public record Event(long key, long time, double x, double y, boolean query) implements Sample {}
