package io.hullstream.sql;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.sql.internal.scalar.HullScalar;
import io.hullstream.sql.internal.value.Signature;
import org.apache.flink.table.api.DataTypes;
import org.jspecify.annotations.Nullable;

/** {@code GEO_DISTANCE(lon, lat, lon2, lat2)}: the length in metres of the WGS84 geodesic between two points. */
public final class GeoDistance extends HullScalar {
    private static final long serialVersionUID = 1L;

    /** For Flink. */
    public GeoDistance() {
        super(Signature.EARTH.andNumbers("lon2", "lat2"), DataTypes.DOUBLE());
    }

    /** For Flink. */
    public @Nullable Double eval(
            @Nullable Number lon, @Nullable Number lat, @Nullable Number lon2, @Nullable Number lat2) {
        if (lon == null || lat == null || lon2 == null || lat2 == null) {
            return null;
        }
        return unlessInvalid(() -> Space.EARTH.distance(
                new Point(lon.doubleValue(), lat.doubleValue()), new Point(lon2.doubleValue(), lat2.doubleValue())));
    }
}
