package io.hullstream.wkt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryReaderTest {
    private static final String POINT = "0101000000000000000000f03f0000000000000040";

    @Test
    void closesARingOnlyWhenAskedTo() {
        String open = "POLYGON ((0 0, 4 0, 0 3))";

        assertThat(GeometryReader.fromWktClosingRings(open).toText()).isEqualTo("POLYGON ((0 0, 4 0, 0 3, 0 0))");
        assertThatIllegalArgumentException().isThrownBy(() -> GeometryReader.fromWkt(open));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ' point(1 2) '                           | POINT (1 2)
            SRID=4326;POINT (1 2)                    | POINT (1 2)
            POINT ZM (1 2 3 4)                       | POINT (1 2)
            LINESTRING(1 2 3 4,5 6 7 8)              | LINESTRING (1 2, 5 6)
            POLYGON EMPTY                            | POLYGON EMPTY
            POLYGON ((0 0, 4 0, 1 1, 0 4, 0 0))      | POLYGON ((0 0, 4 0, 1 1, 0 4, 0 0))
            """)
    void readsText(String text, String geometry) {
        assertThat(GeometryReader.fromWkt(text).toText()).isEqualTo(geometry);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "PONT (1 2)",
                "POINT (1 2",
                "POINT (1 2))",
                "POINT (1 2) POINT (3 4)",
                "POINT EMPTY x",
                "POLYGON ((0 0, 4 0, 0 3))"
            })
    void refusesTextThatIsNotOneGeometry(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> GeometryReader.fromWkt(text));
    }

    @Test
    void refusesCollectionsThatWouldOverflowTheStack() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GeometryReader.fromWkt("GEOMETRYCOLLECTION (".repeat(100_000)))
                .withMessageContaining("nested too deeply");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                POINT,
                "00000000013ff00000000000004000000000000000",
                "0101000020e6100000000000000000f03f0000000000000040"
            })
    void readsBinaryInEitherOrderAndWithAnSrid(String hex) {
        assertThat(GeometryReader.fromWkb(HexFormat.of().parseHex(hex)).toText())
                .isEqualTo("POINT (1 2)");
    }

    /** The last is a line that claims two billion points. */
    @ParameterizedTest
    @ValueSource(strings = {"", "0101000000", POINT + "00", POINT + POINT, "0102000000ffffff7f"})
    void refusesBytesThatAreNotOneGeometry(String hex) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GeometryReader.fromWkb(HexFormat.of().parseHex(hex)));
    }
}
