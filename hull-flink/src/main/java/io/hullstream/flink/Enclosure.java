package io.hullstream.flink;

import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.program.Enclosures;
import io.hullstream.flink.internal.program.Hysteresis;
import io.hullstream.flink.internal.state.Growing;
import io.hullstream.geometry.Space;
import java.time.Duration;

/**
 * An area that each key teaches by its first fixes, and should then stay in. Immutable.
 *
 * <pre>{@code
 * hulls.monitor(Enclosure.learnedIn(Duration.ofDays(2)).margin(150).confirm(2));
 * }</pre>
 *
 * <p>The key starts inside. Fixes of one time count in order of (x, y). A late fix from the learning period joins the
 * enclosure; a later one is judged only if no newer fix has been.
 */
public final class Enclosure {
    private final Timespan learning;
    private final Hysteresis hysteresis;
    private final boolean grows;

    private Enclosure(Timespan learning, Hysteresis hysteresis, boolean grows) {
        this.learning = learning;
        this.hysteresis = hysteresis;
        this.grows = grows;
    }

    /** The hull of a key's fixes before its first fix's time plus a period. It may be a point or a segment. */
    public static Enclosure learnedIn(Duration period) {
        return new Enclosure(Timespan.of(period, "A learning period"), Hysteresis.NONE, false);
    }

    /**
     * Counts a fix towards an exit only if it is more than this far outside, 0 by default. One within it breaks any
     * run.
     */
    public Enclosure margin(double length) {
        return new Enclosure(learning, new Hysteresis(length, hysteresis.confirmations()), grows);
    }

    /** Reports an exit or an entry only at so many fixes in a row, 1 by default. */
    public Enclosure confirm(int fixes) {
        return new Enclosure(learning, new Hysteresis(hysteresis.margin(), fixes), grows);
    }

    /** Reports what would be an exit as a breach, and takes that fix into the enclosure. No other fix grows it. */
    public Enclosure growing() {
        return new Enclosure(learning, hysteresis, true);
    }

    <K> Enclosures<K> program(Space space) {
        return new Enclosures<>(new Growing(space), learning, hysteresis, grows);
    }
}
