package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** What the map draws of the command's hulls and answers. */
class MapShapesTest extends BrowserScratch {
    private static final double ROUNDING_METRES = 0.02;

    @Test
    void aHullRoundThePoleIsAllInView() throws IOException {
        open("pole", "hulls", "--points", track("key,time,lon,lat", "floe", "0,86", "120,87", "-120,86", "170,88"));

        assertThat(number(layer("hull") + ".getLatLngs()[0].filter(at => "
                        + "!L.bounds([0, 0], map.getSize()).contains(map.latLngToContainerPoint(at))).length"))
                .isZero();
        assertThat(number("map.latLngToContainerPoint([86, 0]).distanceTo(map.latLngToContainerPoint([86, -120]))"))
                .isGreaterThan(300);
        assertThat(texts(".grid-label")).contains("North Pole");
    }

    @Test
    void theProjectionSuitsWhatIsShownAndAFileWithNoTimesCountsRows() throws IOException {
        open("latitudes", "hulls", "--points", file("""
                key,lon,lat
                floe,10,86
                floe,40,86
                floe,25,88
                fjord,15.60,78.22
                fjord,15.65,78.22
                fjord,15.62,78.23
                berg,100,-87
                berg,100.2,-87
                berg,100.1,-87.01
                ferry,10,40
                ferry,11,41
                """));
        assertThat(text("#clock")).isEqualTo("Row 11");
        search("f");
        screenshot("latitudes-north");
        assertThat(pixels("drawings.find(drawing => drawing.item.name === 'floe').shown"))
                .as("beside data further south")
                .allMatch(length -> length > 10);

        for (String key : List.of("floe", "fjord", "berg")) {
            select(key);
            screenshot("latitudes-" + key);
            assertThat(pixels(layer("hull"))).as(key).allMatch(length -> length > 300);
            assertThat(texts(".grid-label"))
                    .anyMatch(label -> label.matches(".*°[NS]"))
                    .anyMatch(label -> label.endsWith("°E"));
            assertThat(find("#north").isDisplayed()).isTrue();
        }
    }

    /** Each hull is held against the library's hull of the fixes that count, at times between the stored frames. */
    @ParameterizedTest
    @CsvSource({"--parallelism, 1", "--window, 40s", "--member, boat", "--expire-after, 30s"})
    void aHullFollowsItsFixesBetweenFrames(String option, String value) throws IOException {
        Random random = new Random(1);
        List<Point> fixes = new ArrayList<>();
        StringBuilder rows = new StringBuilder("key,boat,time,lon,lat");
        int silenceAfter = 500;
        for (int i = 0; i < 1000; i++) {
            double reach = 0.001 * (i + 10);
            double lon = Math.IEEEremainder(180 + reach * random.nextGaussian(), 360);
            fixes.add(new Point(lon, 60 + reach * random.nextGaussian()));
            rows.append("\na,%d,%s,%s,%s"
                    .formatted(
                            i % 5,
                            Instant.ofEpochSecond(i < silenceAfter ? i : i + 100),
                            lon,
                            fixes.get(i).y()));
        }
        open("between", "hulls", "--points", file(rows.toString()), "--key", "key", option, value);

        for (int last = 603; last < fixes.size(); last += 97) {
            int first =
                    switch (option) {
                        case "--window" -> last - 39;
                        case "--member" -> last - 4;
                        case "--expire-after" -> silenceAfter;
                        default -> 0;
                    };
            browser.executeScript("setTime(" + (last + 100) * 1000 + ")");
            ConvexPolygon expected = ConvexPolygon.of(Space.EARTH, fixes.subList(first, last + 1));
            ConvexPolygon drawn = ConvexPolygon.of(Space.EARTH, vertices("hull"));
            assertThat(drawn.vertices()).allMatch(at -> expected.distance(at.x(), at.y()) < ROUNDING_METRES);
            assertThat(expected.vertices()).allMatch(at -> drawn.distance(at.x(), at.y()) < ROUNDING_METRES);
        }
    }

    @Test
    void anEnclosureIsNamedAndItsMarginIsAsWideAsItSays() throws IOException {
        Path points = track("key,time,lon,lat", "bird", "6,53", "6.01,53", "6,53.01", "6.02,53.02");
        open("enclosure", "monitor", "--learn", "3s", "--margin", "150", "--points", points);

        assertThat(text("#legend")).contains("Enclosure, learned in 3 seconds", "Margin of 150 m");
        ConvexPolygon enclosure =
                ConvexPolygon.of(Space.EARTH, List.of(new Point(6, 53), new Point(6.01, 53), new Point(6, 53.01)));
        assertThat(ConvexPolygon.of(Space.EARTH, vertices("enclosure"))).isEqualTo(enclosure);
        assertThat(vertices("margin"))
                .hasSizeGreaterThan(30)
                .allSatisfy(at -> assertThat(enclosure.distance(at.x(), at.y())).isCloseTo(150, within(1.0)));
    }

    @Test
    void anEventShowsTheHullThatItWasJudgedBy() throws IOException {
        Path positions = file("""
                key,subject,time,x,y
                herd,dog,1970-01-01T00:00:03Z,1,1
                herd,dog,1970-01-01T00:00:10.500Z,1,1
                """);
        Path points = track("key,time,x,y", "herd", "0,0", "4,0", "0,4");
        open("geofence", "geofence", "--window", "10s", "--points", points, "--positions", positions);
        select("dog");

        find("#next").click();
        assertThat(number(layer("hull") + ".getLatLngs()[0].length")).isEqualTo(3);
        find("#next").click();
        assertThat(text("#details")).startsWith("Exit").contains("Fence herd Subject dog");
        assertThat(number(layer("hull") + ".getLatLngs()[0].length"))
                .as("the first point has left the window")
                .isEqualTo(2);
    }

    @Test
    void tangentsAndLinesAreLinesAndOtherAnswersAreCounted() throws IOException {
        Path queries = file("""
                key,time,type,x,y,x2,y2
                a,1970-01-01T00:01:00Z,tangents,8,2,,
                a,1970-01-01T00:01:01Z,line,-1,1,0,1
                a,1970-01-01T00:01:02Z,hull,,,,
                a,1970-01-01T00:01:03Z,hull,,,,
                a,1970-01-01T00:01:04Z,contains,x,,,
                """);
        open(
                "answers",
                "query",
                "--points",
                track("key,time,x,y", "a", "0,0", "4,0", "4,4", "0,4"),
                "--queries",
                queries);

        double unit = pixels(layer("hull")).get(0) / 4;
        assertThat(pixels(layer("tangents") + ".getLayers()[0]").get(0)).isCloseTo(4 * unit, within(2.0));
        assertThat(pixels(layer("line") + ".getLayers()[0]").get(0)).isCloseTo(5 * unit, within(2.0));
        assertThat(texts("#omissions li")).containsExactly("3 answers not drawn: 2 hull, 1 invalid.");
        assertThat(text("#totals")).endsWith("5 answers");

        find("#marks").sendKeys(Keys.END);
        assertThat(text("#details")).contains("Enters at (0, 1) Leaves at (4, 1)");
    }

    @Test
    void aLargeInputIsThinnedAndSaysHow() throws IOException {
        Random random = new Random(1);
        Path points = file("key,x,y\n"
                + IntStream.range(0, 180_000)
                        .mapToObj(i -> i % 3000 + "," + (i % 60 + random.nextDouble()) + ","
                                + (i % 3000 / 60 + random.nextDouble()))
                        .collect(Collectors.joining("\n")));

        assertThat(Files.size(open("large", "hulls", "--points", points))).isLessThan(5_000_000);
        assertThat(text("#totals")).isEqualTo("3,000 keys · 180,000 fixes");
        assertThat(shown("hull")).isEqualTo(1000);
        assertThat(String.join(" ", texts("#omissions li")))
                .contains("2,000 of 3,000 keys left out.", "130,000 of 180,000 fixes left out.");

        search("2999");
        assertThat(text("#notice")).isEqualTo("1 matching key left out of the map: “2999”.");
        search("3000");
        assertThat(text("#notice")).isEqualTo("Nothing in this run has such a name.");
    }

    @Test
    void aDraggedAnchorKeepsItsFarCorner() throws IOException {
        String[] fixes = Stream.concat(
                        IntStream.range(0, 400)
                                .mapToObj(i -> Math.cos(i * Math.PI / 200) + "," + Math.sin(i * Math.PI / 200)),
                        Stream.of("5,0.3"))
                .toArray(String[]::new);
        open("anchor", "hulls", "--points", track("key,time,x,y", "boat", fixes));

        assertThat(number("Math.max(...items[0].frames.at(-1).ring.map(([x]) => x))"))
                .isEqualTo(5);
        List<Double> size = pixels(layer("hull"));
        assertThat(size.get(0) / size.get(1)).isCloseTo(3, within(0.02));
    }

    private static List<Point> vertices(String kind) {
        return ((List<?>)
                        browser.executeScript("return " + layer(kind) + ".getLatLngs()[0].map(at => [at.lng, at.lat])"))
                .stream()
                        .map(pair -> (List<?>) pair)
                        .map(pair -> new Point(
                                Math.IEEEremainder(((Number) pair.get(0)).doubleValue(), 360),
                                ((Number) pair.get(1)).doubleValue()))
                        .toList();
    }
}
