package io.hullstream.flink;

import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.program.Confirmation;
import io.hullstream.flink.internal.program.Enclosures;
import io.hullstream.flink.internal.program.Hysteresis;
import io.hullstream.geometry.HomeRange;
import java.time.Duration;

/**
 * An area that each key teaches by its first fixes, and should then stay in. Immutable.
 *
 * <pre>{@code
 * hulls.monitor(Enclosure.learnedIn(Duration.ofDays(2)), FenceRules.defaults().margin(150).enterWithin(25));
 * }</pre>
 *
 * <p>The key starts inside. Fixes of one time count in order of (x, y). A late fix from the learning period joins the
 * enclosure; a later one is judged only if no newer fix has been.
 */
public final class Enclosure {
    private final Timespan learning;
    private final double percent;
    private final Hysteresis hysteresis;
    private final boolean grows;

    private Enclosure(Timespan learning, double percent, Hysteresis hysteresis, boolean grows) {
        this.learning = learning;
        this.percent = percent;
        this.hysteresis = hysteresis;
        this.grows = grows;
    }

    /**
     * The hull of a key's fixes before its first fix's time plus a period. It may be a point or a segment. With
     * {@code ChronoUnit.FOREVER.getDuration()}, only keys that are given an enclosure have events.
     */
    public static Enclosure learnedIn(Duration period) {
        return new Enclosure(Timespan.of(period, "A learning period"), Enclosures.ALL, Hysteresis.NONE, false);
    }

    /** As {@link FenceRules#margin(double)}, for {@link HullStream#monitor(Enclosure)}, which takes no rules. */
    public Enclosure margin(double length) {
        return new Enclosure(learning, percent, hysteresis.withMargin(length), grows);
    }

    /** As {@link FenceRules#confirm}, for {@link HullStream#monitor(Enclosure)}, which takes no rules. */
    public Enclosure confirm(int fixes) {
        return new Enclosure(learning, percent, hysteresis.withConfirmation(Confirmation.NONE.withFixes(fixes)), grows);
    }

    /** Reports what would be an exit as a breach, and takes that fix into the enclosure. No other fix grows it. */
    public Enclosure growing() {
        return new Enclosure(learning, percent, hysteresis, true);
    }

    /**
     * Learns the {@linkplain HomeRange#minimumConvexPolygon percent polygon} of the period's fixes, so that a few stray
     * fixes do not spoil the enclosure. Until the period ends, state holds all of a key's fixes, at 16 bytes each. A
     * key that reaches 100,000 fixes stops learning early. A late fix does not join an enclosure that is learned.
     *
     * @throws IllegalArgumentException unless the percentage is above 0 and at most 100
     */
    public Enclosure percent(double percentage) {
        if (!(percentage > 0 && percentage <= Enclosures.ALL)) {
            throw new IllegalArgumentException("A percentage must be above 0 and at most 100, but is " + percentage);
        }
        return new Enclosure(learning, percentage, hysteresis, grows);
    }

    double percentage() {
        return percent;
    }

    Timespan learning() {
        return learning;
    }

    Hysteresis hysteresis() {
        return hysteresis;
    }

    boolean grows() {
        return grows;
    }
}
