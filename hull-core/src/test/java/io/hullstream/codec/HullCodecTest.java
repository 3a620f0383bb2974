package io.hullstream.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.testing.EarthPoints;
import io.hullstream.testing.PlanePoints;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HullCodecTest {
    private static final ConvexPolygon TRIANGLE =
            ConvexPolygon.of(Space.PLANE, List.of(new Point(0, 0), new Point(4, 0), new Point(0, 3)));

    /** The golden files were laid out from the format's table, not by the codec. They never change. */
    static Stream<Arguments> format1() {
        List<Point> dateline = List.of(new Point(179.5, -16.25), new Point(-179.75, -17), new Point(-179.1, -15));
        return Stream.of(
                Arguments.of("plane-empty", ConvexPolygon.empty(Space.PLANE)),
                Arguments.of("plane-triangle", TRIANGLE),
                Arguments.of(
                        "plane-extremes",
                        ConvexPolygon.of(
                                Space.PLANE,
                                List.of(
                                        new Point(Double.MAX_VALUE, Double.MIN_VALUE),
                                        new Point(-Double.MAX_VALUE, -0.0)))),
                Arguments.of("earth-empty", ConvexPolygon.empty(Space.EARTH)),
                Arguments.of("earth-point", ConvexPolygon.of(Space.EARTH, List.of(new Point(-74.5, 40.25)))),
                Arguments.of("earth-antimeridian", ConvexPolygon.of(Space.EARTH, dateline)),
                Arguments.of("earth-global", ConvexPolygon.global()));
    }

    @ParameterizedTest
    @MethodSource("format1")
    void readsAndWritesTheGoldenFiles(String name, ConvexPolygon hull) throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/format-1/" + name + ".hull")) {
            byte[] golden = file.readAllBytes();

            assertThat(HullCodec.decode(golden)).isEqualTo(hull);
            assertThat(HullCodec.encode(hull)).isEqualTo(golden);
        }
    }

    @Test
    void readsOneHullAfterAnotherFromAStream() throws IOException {
        Random random = new Random(1);
        List<ConvexPolygon> hulls = new ArrayList<>();
        for (PlanePoints kind : PlanePoints.values()) {
            hulls.add(ConvexPolygon.of(Space.PLANE, kind.sample(random, 10_000)));
        }
        for (EarthPoints kind : EarthPoints.values()) {
            hulls.add(ConvexPolygon.of(Space.EARTH, kind.sample(random, 500)));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        hulls.forEach(hull -> bytes.writeBytes(HullCodec.encode(hull)));

        DataInputStream stream = stream(bytes.toByteArray());
        for (ConvexPolygon hull : hulls) {
            assertThat(HullCodec.read(stream)).isEqualTo(hull);
        }
        assertThat(stream.read()).isEqualTo(-1);
    }

    @Test
    void refusesEveryTruncation() {
        byte[] bytes = HullCodec.encode(TRIANGLE);
        for (int length = 0; length < bytes.length; length++) {
            assertRefused(Arrays.copyOf(bytes, length), "Damaged hull bytes");
        }
    }

    @Test
    void refusesEveryFlippedBit() {
        for (int bit = 0; bit < 8 * HullCodec.encode(TRIANGLE).length; bit++) {
            byte[] bytes = HullCodec.encode(TRIANGLE);
            bytes[bit / 8] ^= (byte) (1 << bit % 8);
            assertRefused(bytes, "hull");
        }
    }

    @Test
    void refusesTrailingBytes() {
        assertThatThrownBy(() -> HullCodec.decode(Arrays.copyOf(HullCodec.encode(TRIANGLE), 61)))
                .hasMessageContaining("calls for 60 bytes, but there are 61");
    }

    @Test
    void refusesNonsenseUnderAValidChecksum() {
        assertRefused(resealed(bytes -> bytes.put(2, (byte) 2)), "format version 2");
        assertRefused(resealed(bytes -> bytes.put(3, (byte) 7)), "no kind 7");
        assertRefused(resealed(bytes -> bytes.put(3, (byte) 2)), "no kind 2 with 3 vertices");
        assertRefused(resealed(bytes -> bytes.putInt(4, 134_000_000)), "Damaged hull bytes");
        assertRefused(resealed(bytes -> bytes.putDouble(8, Double.NaN)), "(NaN, 0.0) is no point");
        assertRefused(resealed(bytes -> bytes.putDouble(48, -3)), "not a convex ring");
    }

    private static byte[] resealed(Consumer<ByteBuffer> change) {
        ByteBuffer bytes = ByteBuffer.wrap(HullCodec.encode(TRIANGLE));
        change.accept(bytes);
        CRC32C crc = new CRC32C();
        crc.update(bytes.array(), 0, bytes.capacity() - Integer.BYTES);
        return bytes.putInt(bytes.capacity() - Integer.BYTES, (int) crc.getValue())
                .array();
    }

    private static void assertRefused(byte[] bytes, String message) {
        assertThatThrownBy(() -> HullCodec.decode(bytes))
                .isInstanceOf(HullFormatException.class)
                .hasMessageContaining(message);
        assertThatThrownBy(() -> HullCodec.read(stream(bytes)))
                .isInstanceOf(HullFormatException.class)
                .hasMessageContaining(message);
    }

    private static DataInputStream stream(byte[] bytes) {
        return new DataInputStream(new ByteArrayInputStream(bytes));
    }
}
