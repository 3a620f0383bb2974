package io.hullstream.cli.output;

/** The formats of results. */
public enum ResultFormat {
    JSONL,
    CSV,
    GEOJSON
}
