package io.hullstream.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hullstream.codec.internal.EncodedHull;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Location;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.testing.PlanePoints;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is read from a hull's bytes in place must agree with the decoded hull. */
class EncodedHullTest {
    private static final int HULLS = 300;
    private static final int PROBES = 200;

    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void onThePlaneOnlyPointsThatAreInsideAreDismissed(PlanePoints kind) {
        for (int round = 0; round < HULLS; round++) {
            List<Point> points = kind.sample(random, round % 20);
            ConvexPolygon hull = ConvexPolygon.of(Space.PLANE, points);
            byte[] bytes = HullCodec.encode(hull);
            for (int i = 0; i < PROBES && !points.isEmpty(); i++) {
                requireSound(hull, bytes, kind.probe(random, points));
            }
        }
    }

    /** The probes lie on and near the straight lines between vertices, which is where a great circle bows away. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-3, 0.1, 1, 5, 30})
    void onTheEarthOnlyPointsThatAreInsideAreDismissed(double degrees) {
        for (int round = 0; round < HULLS; round++) {
            ConvexPolygon hull = onEarth(random.nextDouble(-180, 180), random.nextDouble(-90, 90), degrees);
            byte[] bytes = HullCodec.encode(hull);
            List<Point> ring = hull.vertices();
            for (int i = 0; i < PROBES; i++) {
                int edge = random.nextInt(ring.size());
                Point onEdge = between(ring.get(edge), ring.get((edge + 1) % ring.size()), random.nextDouble());
                Point across = ring.get(random.nextInt(ring.size()));
                requireSound(hull, bytes, between(onEdge, across, Math.pow(10, -8 * random.nextDouble())));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void nearlyAllOfAHarbourIsDismissed(Space space) {
        ConvexPolygon hull = ConvexPolygon.of(space, onEarth(5, 60, 0.1).vertices());
        byte[] bytes = HullCodec.encode(hull);
        List<Point> inside = Stream.generate(
                        () -> new Point(random.nextDouble(4.9, 5.1), random.nextDouble(59.9, 60.1)))
                .filter(point -> hull.contains(point.x(), point.y()))
                .limit(1000)
                .toList();

        assertThat(EncodedHull.isWorthTesting(bytes)).isTrue();
        assertThat(inside)
                .filteredOn(point -> EncodedHull.isPlainlyInside(bytes, point.x(), point.y()))
                .hasSizeGreaterThan(950);
        assertThat(EncodedHull.isPlainlyInside(bytes, Double.NaN, 60)).isFalse();
    }

    @Test
    void aHullAcrossTheAntimeridianIsNotWorthTesting() {
        assertThat(EncodedHull.isWorthTesting(HullCodec.encode(onEarth(180, 0, 0.1))))
                .isFalse();
    }

    @Test
    void readingFindsAnyFlippedBit() throws IOException {
        byte[] bytes = HullCodec.encode(onEarth(5, 60, 1));
        assertThat(read(bytes)).isEqualTo(bytes);

        for (int bit = 0; bit < Byte.SIZE * bytes.length; bit++) {
            byte[] damaged = Arrays.copyOf(bytes, 2000);
            damaged[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
            assertThatThrownBy(() -> read(damaged)).isInstanceOf(HullFormatException.class);
        }
    }

    private static byte[] read(byte[] bytes) throws IOException {
        return EncodedHull.read(new DataInputStream(new ByteArrayInputStream(bytes)), 64);
    }

    private static void requireSound(ConvexPolygon hull, byte[] bytes, Point probe) {
        if (EncodedHull.isPlainlyInside(bytes, probe.x(), probe.y())) {
            assertThat(hull.locate(probe.x(), probe.y()))
                    .as("%s in %s", probe, hull)
                    .isEqualTo(Location.INSIDE);
        }
        if (EncodedHull.hasVertex(bytes, probe.x(), probe.y())) {
            assertThat(hull.locate(probe.x(), probe.y())).isEqualTo(Location.BOUNDARY);
        }
    }

    private ConvexPolygon onEarth(double longitude, double latitude, double degrees) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            double x = longitude + random.nextDouble(-degrees, degrees);
            double y = latitude + random.nextDouble(-degrees, degrees);
            points.add(new Point(x < -180 ? x + 360 : x, Math.max(-90, Math.min(90, y))));
        }
        return ConvexPolygon.of(Space.EARTH, points);
    }

    private static Point between(Point from, Point to, double share) {
        return new Point(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
    }
}
