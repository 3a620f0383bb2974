package io.hullstream.internal.earth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hullstream.internal.exact.Vector3;
import java.util.Arrays;
import java.util.Random;
import net.sf.geographiclib.GeoMath;
import net.sf.geographiclib.Pair;
import org.junit.jupiter.api.Test;

class AngleTest {
    @Test
    void agreesWithGeographicLib() {
        Random random = new Random(1);
        Pair expected = new Pair();
        for (int round = 0; round < 20_000; round++) {
            double degrees = round < 100 ? 15.0 * (round - 50) : random.nextDouble(-400, 400);
            GeoMath.sincosd(expected, degrees);

            Angle angle = Angle.ofDegrees(degrees);

            assertThat(angle.sin()).isCloseTo(expected.first, within(2 * Math.ulp(expected.first)));
            assertThat(angle.cos()).isCloseTo(expected.second, within(2 * Math.ulp(expected.second)));
        }
    }

    /** If this fails, stored hulls with nearly collinear vertices may fail to open. */
    @Test
    void directionsHaveTheBitsOfFormat1() {
        Random random = new Random(2);
        long digest = 0;
        for (int round = 0; round < 100_000; round++) {
            Vector3 direction = Fix.direction(Fix.at(random.nextDouble() * 360 - 180, random.nextDouble() * 180 - 90));
            digest = 31 * digest + Arrays.hashCode(new double[] {direction.x(), direction.y(), direction.z()});
        }
        assertThat(digest).isEqualTo(6997711181060103166L);
    }
}
