package io.hullstream.internal.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hullstream.internal.ring.ArrayRing;
import io.hullstream.internal.ring.Shape;
import io.hullstream.internal.ring.Vertex;
import java.util.List;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestPairTest {
    /** The hardest case for the search: rings about opposite poles are equally far apart all the way round. */
    @ParameterizedTest
    @CsvSource({"1, -1", "60, -60", "89.99, -89.99", "89.9999, -30", "10, -89.9"})
    void comparesAFewPairsForEachVertex(double north, double south) {
        double expected = Geodesic.WGS84.Inverse(north, 0, south, 0).s12;
        for (int size : new int[] {1 << 9, 1 << 13}) {
            NearestPair pair = new NearestPair(parallel(north, size), parallel(south, size));

            assertThat(pair.metres()).isCloseTo(expected, within(1e-3));
            assertThat(pair.comparisons()).isLessThan(100L * 2 * size);
        }
    }

    private static ArrayRing parallel(double latitude, int size) {
        List<Vertex> fixes = IntStream.range(0, size)
                .mapToObj(i -> Earth.INSTANCE.vertex(360.0 * i / size, latitude))
                .toList();
        return (ArrayRing) Shape.of(Earth.INSTANCE, fixes);
    }
}
