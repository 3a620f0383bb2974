package io.hullstream.codec;

/** Bytes that are not a hull: cut short, altered, or written by a later release. */
public final class HullFormatException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    HullFormatException(String message) {
        super(message);
    }
}
