package io.hullstream.benchmarks;

import io.hullstream.flink.data.Answer;
import io.hullstream.flink.data.Result;
import io.hullstream.geometry.Location;

/** What every variant makes of a query, or of an event that it reports. */
public record Verdict(long time, boolean outside, double distance) {
    static Verdict of(Answer<? extends Sample, Result.Containment> answer) {
        Result.Containment found = answer.result().orElseThrow();
        return new Verdict(answer.query().time(), found.location() == Location.OUTSIDE, found.distance());
    }
}
