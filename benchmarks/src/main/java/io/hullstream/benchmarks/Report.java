package io.hullstream.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.StringJoiner;

/** Figures by name. Each is printed as it comes, and all again at the end as one line of JSON. */
final class Report {
    private static final MathContext THREE_DIGITS = new MathContext(3);

    private final StringJoiner json = new StringJoiner(",", "{", "}");

    void put(String name, double value) {
        String figure = BigDecimal.valueOf(value).round(THREE_DIGITS).toPlainString();
        System.out.printf(Locale.ROOT, "%-45s %12s%n", name, figure);
        json.add("\"" + name + "\":" + figure);
    }

    void finish() {
        System.out.println(json);
    }
}
