package io.hullstream.fence.internal.format;

import java.util.Locale;
import java.util.Set;

/** The coordinate reference systems that are longitude and latitude, on WGS84 or within a few metres of it. */
public final class CoordinateSystems {
    private static final Set<String> NAMES = Set.of("CRS84", "CRS84H", "CRS83", "CRS:84", "WGS84", "WGS 84");

    /** WGS84 in two and three dimensions, and the present national and continental datums that are most in use. */
    private static final Set<String> EPSG_CODES = Set.of(
            "4326", "4979", "4258", "4937", "4269", "6318", "4617", "4283", "7844", "4167", "4171", "4674", "4612",
            "6668", "4490", "4148");

    private CoordinateSystems() {}

    /** Takes a name such as {@code EPSG:4326}, or the same as a URN or a URL. */
    public static void requireLongitudeAndLatitude(String name) {
        String upper = name.strip().toUpperCase(Locale.ROOT);
        int separator = Math.max(upper.lastIndexOf(':'), Math.max(upper.lastIndexOf('/'), upper.lastIndexOf('#')));
        String last = upper.substring(separator + 1);
        if (!NAMES.contains(upper) && !NAMES.contains(last) && !EPSG_CODES.contains(last)) {
            throw new IllegalArgumentException("The crs " + name
                    + " is not longitude and latitude on WGS84. Convert the shapes to EPSG:4326, or read them on the"
                    + " plane");
        }
    }
}
