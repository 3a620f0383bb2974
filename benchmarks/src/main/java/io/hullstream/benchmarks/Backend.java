package io.hullstream.benchmarks;

import java.util.Locale;

/** The state backends. */
enum Backend {
    HEAP("hashmap"),
    ROCKSDB("rocksdb");

    private final String setting;

    Backend(String setting) {
        this.setting = setting;
    }

    String setting() {
        return setting;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
