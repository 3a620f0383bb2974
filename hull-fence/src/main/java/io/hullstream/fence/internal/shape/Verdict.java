package io.hullstream.fence.internal.shape;

/** The result of a cheap test. After {@code UNSURE} a more costly test decides. */
enum Verdict {
    YES,
    NO,
    UNSURE
}
