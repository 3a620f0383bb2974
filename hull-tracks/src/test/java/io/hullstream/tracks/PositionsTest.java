package io.hullstream.tracks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.testing.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Positions that only the other rows can make sense of. */
class PositionsTest extends Scratch {
    /** On the equator 1,000 km are 8.98 degrees. */
    @ParameterizedTest
    @CsvSource({"8.9, 3, Kept 2 rows at 0", "9.1, 1, no position: 2"})
    void zeroIsAPlaceOnlyNearOtherFixes(double longitude, int kept, String said) throws IOException {
        Read read = Read.of(file("lon,lat\n0,0\n-0.0,0.000"), file("lon,lat\n" + longitude + ",0"));

        assertThat(read.rows()).hasSize(kept);
        assertThat(read.said()).contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            46.1,21.1   | 46.2,21.2   | 21.1  | latitude first. If
            21.1,46.1   | 121.2,46.2  | 21.1  | longitude first, as its values
            46,1; 21,1  | 46,2; 121,2 | 21.1  | latitude first, as its values
            21.5E 46.5N | 21.5E 46.5N | 21.5  | longitude first, as its values
            """)
    void aPairIsLatitudeFirstUnlessItsValuesSayOtherwise(String first, String last, double x, String said)
            throws IOException {
        Read read = Read.of(file("key\tplace\n" + ("a\t" + first + "\n").repeat(1500) + "a\t" + last));

        assertThat(read.rows().get(0).position().x()).isEqualTo(x);
        assertThat(read.said()).contains(said);
    }

    @Test
    void aNumberWithADecimalCommaIsNoPair() {
        assertThatThrownBy(() -> Read.of(file("key;position\na;46,1")))
                .hasMessageContaining("no x or longitude column");
    }

    @Test
    void anXAndAYThatCouldBeDegreesGetAHint() throws IOException {
        assertThat(Read.of(file("X,Y\n21.1,46.1")).said()).contains("--space earth");
        assertThat(Read.of(file("X,Y\n21.1,46.1\n21.1,461.5")).said()).doesNotContain("--space");
        assertThat(Read.of(file("X,Y\n2,4")).said()).doesNotContain("--space");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lon,E/W,lat,N/S\n@8.5,W,55.25,N", "geom\n@POINT (-8.5 55.25)", "position\n@55.25 -8.5"})
    void aQueryIsReadLikeAFix(String rest) throws IOException {
        Path queries = file("bird_id,date_gmt,time_gmt," + rest.replace("@", "a,1970-01-01,00:00:01,"));

        assertThat(Read.of(new Role.Queries(new Role.Against(Space.EARTH, false, null)), Read.USUAL, null, queries)
                        .entries())
                .containsExactly(new Entry.Query("1", "a", 1000, QueryType.CONTAINS, List.of(new Point(-8.5, 55.25))));
    }

    @Test
    void aRecordOfATopicIsSettledByItsOwnValues() {
        RecordDecoder decoder = new RecordDecoder(Read.TIMED_POINTS, Read.USUAL);
        String record = "{'mmsi':7,'time':1,'a':{'lon':1,'lat':2},'b':{'lon':%d,'lat':2}}".replace('\'', '"');

        assertThat(decoder.decode(record.formatted(5).getBytes(UTF_8), "0").entry())
                .isInstanceOf(Entry.Invalid.class);
        assertThat(decoder.decode(record.formatted(1).getBytes(UTF_8), "1").entry())
                .isEqualTo(new Entry.Fix("7", "", 1000, new Point(1, 2)));
    }
}
