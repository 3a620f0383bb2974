package io.hullstream.flink.data;

/** What happened at the edge of an enclosure or a fence. */
public enum Transition {
    /** Enough fixes in a row were inside or on the boundary. */
    ENTER,
    /** Enough fixes in a row were more than the margin outside. */
    EXIT,
    /** An exit from an enclosure that grows, which has taken the fix in. */
    BREACH,
    /** The path between two fixes outside a fence went through it. */
    CROSS,
    /** A subject has been inside a fence for the set time. */
    DWELL,
    /** A subject fell silent inside a fence and is forgotten. The position is its last. */
    EXPIRE
}
