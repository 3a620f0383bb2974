package io.hullstream.benchmarks;

/**
 * A variant in a race.
 *
 * @param records how many it is timed on
 */
record Entrant(String name, Variant variant, int records) {}
