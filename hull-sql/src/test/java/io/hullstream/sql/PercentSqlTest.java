package io.hullstream.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hullstream.codec.HullCodec;
import io.hullstream.flink.testing.Backend;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.HomeRange;
import io.hullstream.geometry.Point;
import io.hullstream.sql.AggregateSqlTest.Setting;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Predicate;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.types.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The percent aggregates, through statements. */
class PercentSqlTest {
    private static final Counts COUNTS = new Counts();

    @RegisterExtension
    static final MiniClusterExtension CLUSTER = COUNTS.cluster();

    @ParameterizedTest
    @EnumSource
    void groupByWithAnIntegerAndADecimalPercentage(Setting setting) throws Exception {
        Tracks tracks = setting.tracks();
        String function = tracks.function("PERCENT_HULL_AGG");

        List<Row> rows = setting.sql()
                .table("fixes", tracks.feed())
                .rows("SELECT k, " + function + "(x, y, 95), " + function + "(x, y, 62.5) FROM fixes GROUP BY k");

        assertThat(rows)
                .hasSameSizeAs(tracks.fixes().stream().map(Fix::key).distinct().toList());
        for (Row row : rows) {
            Predicate<Fix> own = fix -> fix.key().equals(row.getField(0));
            assertThat(HullCodec.decode(row.getFieldAs(1))).isEqualTo(range(tracks, own, 95));
            assertThat(HullCodec.decode(row.getFieldAs(2))).isEqualTo(range(tracks, own, 62.5));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PLANE_IN_TWO_PHASES | HOP(TABLE fixes, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '30' SECOND)",
                "EARTH_ON_ROCKSDB | SESSION(TABLE fixes PARTITION BY k, DESCRIPTOR(ts), INTERVAL '1' SECOND)",
                "EARTH_IN_BATCH | TUMBLE(TABLE fixes, DESCRIPTOR(ts), INTERVAL '20' SECOND)"
            })
    void windows(Setting setting, String window) throws Exception {
        Tracks tracks = setting.tracks();

        List<Row> rows = setting.sql()
                .table("fixes", tracks.feed())
                .rows("SELECT k, " + tracks.function("PERCENT_HULL_AGG") + "(x, y, 80), window_start, window_end"
                        + " FROM TABLE(" + window + ") GROUP BY k, window_start, window_end");

        assertThat(rows).hasSizeGreaterThan(10);
        for (Row row : rows) {
            Predicate<Fix> own = fix ->
                    fix.key().equals(row.getField(0)) && millis(row, 2) <= fix.time() && fix.time() < millis(row, 3);
            assertThat(HullCodec.decode(row.getFieldAs(1))).isEqualTo(range(tracks, own, 80));
        }
    }

    @Test
    void takesNamesAndAPercentageForEachGroupAndSkipsWhatItCannotUse() throws Exception {
        long before = COUNTS.of("numRowsRejected");

        List<Row> rows = new Sql(Backend.HEAP).rows("""
                SELECT p, HULL_AS_WKT(GEO_PERCENT_HULL_AGG(percentage => p, lon => x, lat => y)) FROM (VALUES
                  (50, 1, 0), (50, 2, 0), (50, 9, 0), (50, 0, 91), (100, 1, 0), (100, 9, 0),
                  (75, CAST(NULL AS INT), 0), (CAST(NULL AS INT), 1, 0)
                ) AS t (p, x, y) GROUP BY p""");

        assertThat(rows)
                .containsExactlyInAnyOrder(
                        Row.of(50, "LINESTRING (1 0, 2 0)"),
                        Row.of(100, "LINESTRING (1 0, 9 0)"),
                        Row.of(75, null),
                        Row.of(null, null));
        assertThat(COUNTS.of("numRowsRejected") - before).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"101, at most 100", "x, the same for all rows"})
    void refusesAWrongPercentage(String percent, String message) {
        assertThatThrownBy(() -> new Sql(Backend.HEAP)
                        .rows("SELECT PERCENT_HULL_AGG(x, 0, " + percent + ") FROM (VALUES (1), (2)) AS t (x)"))
                .rootCause()
                .hasMessageContaining(message);
    }

    @Test
    void aGroupPastTheLimitIsNullAndIsCounted() throws Exception {
        long before = COUNTS.of("numRowsRejected");
        Sql sql = new Sql(Backend.HEAP, "execution.runtime-mode", "BATCH").numbers("numbers", 250_001);

        List<Row> rows = sql.rows("""
                SELECT HULL_AREA(PERCENT_HULL_AGG(n, 0, 100) FILTER (WHERE n > 1)), PERCENT_HULL_AGG(n, 0, 100)
                FROM numbers""");

        assertThat(rows).containsExactly(Row.of(0.0, null));
        assertThat(COUNTS.of("numRowsRejected") - before).isEqualTo(1);
    }

    private static ConvexPolygon range(Tracks tracks, Predicate<Fix> test, double percent) {
        List<Point> points =
                tracks.fixes().stream().filter(test).map(Fix::point).toList();
        return HomeRange.minimumConvexPolygon(tracks.space(), points, percent);
    }

    private static long millis(Row row, int column) {
        return row.<LocalDateTime>getFieldAs(column).toInstant(ZoneOffset.UTC).toEpochMilli();
    }
}
