package io.hullstream.fence;

/** Something that a {@link ShapeReader} accepted, but that the shape's author may not have meant. More may be added. */
public enum ShapeNotice {
    /** A ring crosses itself or another ring of its polygon, and was read by the even-odd rule. */
    RING_CROSSES_ITSELF,

    /**
     * An edge spans more than 180 degrees of longitude, other than from -180 to 180. It was read as drawn, which is the
     * long way round the Earth.
     */
    EDGE_SPANS_OVER_180_DEGREES
}
