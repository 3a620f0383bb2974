package io.hullstream.cli.input;

import static java.util.Objects.requireNonNull;

/** Why one row cannot be used. */
final class BadRow extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String kind;

    /** The kind is what such rows are counted under. */
    BadRow(String kind) {
        super(kind, null, false, false);
        this.kind = kind;
    }

    BadRow(String kind, String detail) {
        super(kind + ": " + detail, null, false, false);
        this.kind = kind;
    }

    String kind() {
        return kind;
    }

    String reason() {
        return requireNonNull(getMessage());
    }
}
