package io.hullstream.flink.internal.program;

import java.io.Serializable;

/**
 * When fixes are enough to say that someone has crossed an edge.
 *
 * @param margin how far outside a fix must be to count towards an exit
 * @param confirmations how many fixes in a row must count
 */
public record Hysteresis(double margin, int confirmations) implements Serializable {
    /** Every fix decides. */
    public static final Hysteresis NONE = new Hysteresis(0, 1);

    public Hysteresis {
        if (!Double.isFinite(margin) || margin < 0) {
            throw new IllegalArgumentException("A margin must be a finite length of 0 or more, but is " + margin);
        }
        if (confirmations < 1) {
            throw new IllegalArgumentException("It takes at least one fix to confirm, not " + confirmations);
        }
    }

    /**
     * Which side someone is on. Savepoints name this class, so it stays where it is.
     *
     * @param run how many fixes in a row have counted towards the other side
     */
    public record Side(boolean inside, int run) {}

    /** The side after a fix at some distance from a region. A fix within the margin counts for neither side. */
    Side after(Side before, double distance) {
        int run = (before.inside() ? distance > margin : distance == 0) ? before.run() + 1 : 0;
        return run >= confirmations ? new Side(!before.inside(), 0) : new Side(before.inside(), run);
    }
}
