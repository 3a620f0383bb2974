package io.hullstream.cli.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Compares the names of columns in any letter case, and whatever separates their words. */
public final class ColumnNames {
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]");

    private ColumnNames() {}

    public static String normal(String name) {
        return SEPARATORS
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** The column with exactly this name, or else the first whose name differs only in case and separators. */
    public static OptionalInt find(List<String> header, String name) {
        if (header.contains(name)) {
            return OptionalInt.of(header.indexOf(name));
        }
        String wanted = normal(name);
        return IntStream.range(0, header.size())
                .filter(column ->
                        !wanted.isEmpty() && normal(header.get(column)).equals(wanted))
                .findFirst();
    }
}
