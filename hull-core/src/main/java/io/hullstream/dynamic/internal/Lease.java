package io.hullstream.dynamic.internal;

import java.util.Comparator;

/** A point that counts until just before a deadline. */
public record Lease(long deadline, double x, double y) {
    static final Comparator<Lease> SOONEST_FIRST = Comparator.comparingLong(Lease::deadline);
}
