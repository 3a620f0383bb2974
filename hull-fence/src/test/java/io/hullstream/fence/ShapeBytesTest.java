package io.hullstream.fence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** What is stored: the shape's own bytes, Java serialization and Kryo. */
class ShapeBytesTest {
    private static final ShapeReader EARTH = ShapeReader.onEarth();
    private static final Shape EVERY_KIND = Shape.union(List.of(
            EARTH.fromWkt("POLYGON ((179 0, 183 0, 183 4, 179 4), (180 1, 181 1, 180 2))"),
            EARTH.greatCircleEdges().fromWkt("MULTIPOLYGON (((0 0, 9 0, 0 -90)), ((0 80, 120 80, 240 80)))"),
            EARTH.radius(500).fromWkt("GEOMETRYCOLLECTION (POINT (5 52), LINESTRING (1 50, 2 51))"),
            EARTH.greatCircleEdges().radius(9.5).fromWkt("LINESTRING (170 40, -170 40)")));
    private static final Map<String, Shape> GOLDEN = Map.of(
            "earth-every-kind", EVERY_KIND,
            "earth-empty", EARTH.fromWkt("POLYGON EMPTY"),
            "plane-extremes", ShapeReader.onPlane().fromWkt("POLYGON ((4.9e-324 0, 1e308 0, 0 -1e308))"));

    @Test
    void goldenFilesAreReadAndWrittenAsEver() throws IOException {
        for (Map.Entry<String, Shape> golden : GOLDEN.entrySet()) {
            byte[] stored = stored(golden.getKey() + ".shape");
            assertThat(Shape.fromBytes(stored)).isEqualTo(golden.getValue());
            assertThat(golden.getValue().toBytes()).isEqualTo(stored);
        }
    }

    @Test
    void damagedBytesAreRefused() {
        byte[] bytes = EVERY_KIND.toBytes();
        for (int i = 0; i < bytes.length; i++) {
            byte[] cut = Arrays.copyOf(bytes, i);
            byte[] altered = bytes.clone();
            altered[i] ^= 1;
            assertThatIllegalArgumentException().isThrownBy(() -> Shape.fromBytes(cut));
            assertThatIllegalArgumentException().isThrownBy(() -> Shape.fromBytes(altered));
        }
    }

    @Test
    void alteredBytesWithARightChecksumAreRefusedOrAreAShape() {
        Random random = new Random(6);
        int refused = 0;
        for (int round = 0; round < 5000; round++) {
            byte[] bytes = EVERY_KIND.toBytes();
            bytes[random.nextInt(bytes.length - 4)] = (byte) random.nextInt();
            CRC32C crc = new CRC32C();
            crc.update(bytes, 0, bytes.length - 4);
            ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue());
            Shape shape;
            try {
                shape = Shape.fromBytes(bytes);
            } catch (IllegalArgumentException expected) {
                refused++;
                continue;
            }
            assertThat(shape.toBytes()).isEqualTo(bytes);
            assertThat(shape.distance(30, 30)).isBetween(0.0, 2.1e7);
        }
        assertThat(refused).isBetween(1000, 4500);
    }

    @Test
    void survivesJavaSerialization() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(EVERY_KIND);
            out.writeObject(EARTH.radius(5));
        }
        ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));

        assertThat(in.readObject()).isEqualTo(EVERY_KIND);
        assertThat(((ShapeReader) in.readObject()).fromWkt("POINT (0 0)"))
                .isEqualTo(Shape.circle(Space.EARTH, new Point(0, 0), 5));
    }

    @Test
    void survivesKryoAsFlinkSetsItUp() throws IOException {
        Kryo kryo = new Kryo();
        kryo.setRegistrationRequired(false);
        kryo.setReferences(true);
        kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
        List<Point> star = Figures.star(new Random(7), new Point(30, 30), 1e5, 500);
        Shape used = Shape.union(List.of(EVERY_KIND, EARTH.fromJts(Figures.polygon(List.of(star)))));
        double distance = used.distance(30.8, 30.7);
        Output out = new Output(1 << 16);
        kryo.writeObject(out, used);

        for (Shape again : List.of(kryo.copy(used), kryo.readObject(new Input(out.toBytes()), Shape.class))) {
            assertThat(again).isEqualTo(used);
            assertThat(again.distance(30.8, 30.7)).isPositive().isEqualTo(distance);
        }
        assertThat(kryo.readObject(new Input(stored("earth-every-kind.kryo")), Shape.class))
                .isEqualTo(EVERY_KIND);
    }

    private static byte[] stored(String name) throws IOException {
        try (InputStream in = ShapeBytesTest.class.getResourceAsStream("/format-1/" + name)) {
            return in.readAllBytes();
        }
    }
}
