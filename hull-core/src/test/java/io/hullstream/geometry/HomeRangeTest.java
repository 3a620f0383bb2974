package io.hullstream.geometry;

import static io.hullstream.geometry.HomeRange.minimumConvexPolygon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.geometry.S2Point;
import io.hullstream.testing.EarthPoints;
import io.hullstream.testing.PlaneOracle;
import io.hullstream.testing.PlanePoints;
import io.hullstream.testing.PublicData;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HomeRangeTest {
    private static final double SQUARE_METRES_PER_HECTARE = 10_000;

    @Test
    void givesThePublishedAreasOfTheWildBoars() throws IOException {
        List<String[]> fixes = rows("wild-boar.csv");
        List<String[]> table = rows("wild-boar-mcp-hectares.csv");
        String[] header = table.get(0);
        int checked = 0;
        for (int column = 1; column < header.length; column++) {
            String boar = header[column];
            List<Point> track = fixes.stream()
                    .filter(row -> row[0].equals(boar))
                    .map(row -> new Point(Double.parseDouble(row[1]), Double.parseDouble(row[2])))
                    .toList();
            for (String[] row : table.subList(1, table.size())) {
                Hull range = minimumConvexPolygon(Space.PLANE, track, Double.parseDouble(row[0]));

                assertThat(range.area() / SQUARE_METRES_PER_HECTARE)
                        .as("%s at %s percent", boar, row[0])
                        .isCloseTo(Double.parseDouble(row[column]), within(1e-9));
                checked++;
            }
        }
        assertThat(checked).isEqualTo(44);
    }

    @ParameterizedTest
    @EnumSource
    void equalsExactBruteForceOnThePlane(PlanePoints kind) {
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            List<Point> fixes = kind.sample(random, random.nextInt(1, 20));
            int percent = random.nextInt(1, 101);
            List<Point> kept = nearest(
                    fixes,
                    percent,
                    fix -> squaredOffset(fixes, fix, Point::x).add(squaredOffset(fixes, fix, Point::y)));

            assertThat(minimumConvexPolygon(Space.PLANE, fixes, percent).vertices())
                    .isEqualTo(new PlaneOracle(kept).vertices());
        }
    }

    @ParameterizedTest
    @EnumSource
    void equalsBruteForceOnTheEarthInAnyOrder(EarthPoints kind) {
        Random random = new Random(2);
        for (int round = 0; round < 30; round++) {
            List<Point> fixes = new ArrayList<>(kind.sample(random, random.nextInt(3, 40)));
            int percent = random.nextInt(1, 101);
            Point mean = EarthOracle.point(
                    fixes.stream().map(EarthOracle::unit).reduce(new S2Point(0, 0, 0), (a, b) -> a.add(b)));
            EarthOracle expected = new EarthOracle(nearest(fixes, percent, fix -> EarthOracle.metres(mean, fix)));
            Collections.shuffle(fixes, random);

            assertThat(minimumConvexPolygon(Space.EARTH, fixes, percent).vertices())
                    .isEqualTo(expected.vertices());
        }
    }

    @ParameterizedTest
    @CsvSource({"PLANE, 5, 7", "EARTH, 10, 50", "EARTH, 180, -17", "EARTH, -74.25, 0"})
    void keepsBothOfTwoMirroredFixes(Space space, double x, double y) {
        List<Point> fixes = List.of(new Point(x - 0.125, y), new Point(x + 0.125, y));

        assertThat(minimumConvexPolygon(space, fixes, 1).vertexCount()).isEqualTo(2);
    }

    @Test
    void countsDuplicatesInTheMeanAndInTheShare() {
        List<Point> fixes = new ArrayList<>(Collections.nCopies(8, new Point(9, 0)));
        fixes.addAll(List.of(new Point(0, 0), new Point(1, 0)));

        assertThat(minimumConvexPolygon(Space.PLANE, fixes, 80).vertices()).containsExactly(new Point(9, 0));
    }

    /** In doubles, 100 * (29 / 100.0) and 10,000 * 0.57 / 100 are both just short of a whole number. */
    @ParameterizedTest
    @CsvSource({"101, 29, 30", "10001, 0.57, 58", "1001, 0.7, 8", "1001, 99.99, 1000", "5, 1e-300, 1"})
    void keepsAnExactShare(int fixCount, double percent, int expected) {
        List<Point> allVertices = IntStream.range(0, fixCount)
                .mapToObj(i -> new Point(i, (double) i * i))
                .toList();

        assertThat(minimumConvexPolygon(Space.PLANE, allVertices, percent).vertexCount())
                .isEqualTo(expected);
    }

    @Test
    void isGlobalWhenTheFixesHaveNoMeanDirection() {
        List<Point> opposite = List.of(new Point(10.1, 20), new Point(-169.9, -20));
        List<Point> roundTheEquator = List.of(new Point(0, 0), new Point(120, 0), new Point(-120, 0));

        assertThat(minimumConvexPolygon(Space.EARTH, opposite, 10)).isEqualTo(ConvexPolygon.global());
        assertThat(minimumConvexPolygon(Space.EARTH, roundTheEquator, 10)).isEqualTo(ConvexPolygon.global());
    }

    @ParameterizedTest
    @CsvSource({"PLANE, 50", "PLANE, 100", "EARTH, 50", "EARTH, 100"})
    void isEmptyWithNoFixes(Space space, double percent) {
        assertThat(minimumConvexPolygon(space, List.of(), percent)).isEqualTo(ConvexPolygon.empty(space));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -5, 100.001, Double.NaN})
    void refusesAPercentageOutOfRange(double percent) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> minimumConvexPolygon(Space.PLANE, List.of(), percent))
                .withMessageContaining("above 0 and at most 100");
    }

    @Test
    void refusesAnInvalidFixEvenIfItWouldBeLeftOut() {
        List<Point> fixes = List.of(new Point(0, 0), new Point(1, 1), new Point(0, 91));

        assertThatIllegalArgumentException().isThrownBy(() -> minimumConvexPolygon(Space.EARTH, fixes, 10));
    }

    private static <D extends Comparable<D>> List<Point> nearest(
            List<Point> fixes, int percent, Function<Point, D> distance) {
        D last = fixes.stream().map(distance).sorted().toList().get((fixes.size() - 1) * percent / 100);
        return fixes.stream()
                .filter(fix -> distance.apply(fix).compareTo(last) <= 0)
                .toList();
    }

    private static BigDecimal squaredOffset(List<Point> fixes, Point fix, Function<Point, Double> coordinate) {
        BigDecimal own = new BigDecimal(coordinate.apply(fix));
        return fixes.stream()
                .map(other -> own.subtract(new BigDecimal(coordinate.apply(other))))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .pow(2);
    }

    private static List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(PublicData.file(file)).stream()
                .map(line -> line.split(","))
                .toList();
    }
}
