package io.hullstream.cli;

import static io.hullstream.cli.MapRows.addFence;
import static io.hullstream.cli.MapRows.at;
import static io.hullstream.cli.MapRows.fields;
import static io.hullstream.cli.MapRows.point;
import static io.hullstream.cli.MapRows.polygon;
import static io.hullstream.cli.MapRows.position;
import static io.hullstream.cli.MapRows.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.output.Json;
import io.hullstream.cli.output.Outcome;
import io.hullstream.cli.report.Report;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Fences and each kind of result on the map, given to the report directly. */
class MapResultsTest extends BrowserScratch {
    @Test
    void fencesAndSubjectsNeedNoHulls() throws IOException {
        Report report = MapRows.onEarth("Fences");
        addFence(report, "lagoon", polygon(square(179, 10, 2), square(179.5, 10.5, 1)));
        report.addFence(
                "closure",
                () -> "{\"type\":\"MultiPolygon\",\"coordinates\":[[%s],[%s]]}"
                        .formatted(square(-178.5, 10, 0.5), square(-178.5, 11, 0.5)),
                10_000,
                20_000);
        report.addFix(position("ada", 0, 178, 9));
        report.addFix(position("ada", 15, -179.2, 11));
        report.addFix(position("bea", 30, -177, 13));
        ObjectNode enter = fields(15, "key", "lagoon", "subject", "ada", "event", "enter");
        enter.putObject("properties").put("speed limit", 5);
        report.add(at(enter, -179.2, 11));
        open("fences", report);

        assertThat(names()).containsExactly("lagoon fence", "ada subject", "closure fence", "bea subject");
        assertThat(number("map.getBounds().getEast() - map.getBounds().getWest()"))
                .isLessThan(10);
        assertThat(List.of(shown("fence"), shown("fence-not-in-force"))).containsExactly(1, 1);
        find("#next").click();
        assertThat(shown("fence")).isEqualTo(2);
        assertThat(text("#details")).contains("Fence lagoon Subject ada speed limit 5");

        select("lagoon");
        assertThat(List.of(shown("fence"), shown("subject"), shown("enter"))).containsExactly(1, 1, 1);
        String lagoon = layer("fence") + ".getLayers()[0]";
        assertThat(number(lagoon + ".getLatLngs().length")).as("with its hole").isEqualTo(2);
        assertThat(number("+" + lagoon + ".getBounds().contains(" + layer("enter") + ".getLatLng())"))
                .isOne();
        select("bea");
        assertThat(text("#listed")).isEqualTo("0 events");
    }

    @Test
    void manyFencesAndAHugeOneAreThinnedWithThoseThatHaveEventsFirst() throws IOException {
        Report report = MapRows.onEarth("Many fences");
        AtomicInteger read = new AtomicInteger();
        for (int i = 0; i < 100_000; i++) {
            int cell = i;
            report.addFence(
                    "cell-" + i,
                    () -> {
                        read.incrementAndGet();
                        return polygon(square(0.01 * (cell % 300), 0.01 * Math.floorDiv(cell, 300), 0.008));
                    },
                    Long.MIN_VALUE,
                    Long.MAX_VALUE);
        }
        int vertices = 200_000;
        addFence(
                report,
                "zone",
                polygon(IntStream.rangeClosed(0, vertices)
                        .mapToObj(i -> {
                            double radius = i == 123_457 ? 3 : 1 + 0.001 * (i % 2);
                            double angle = 2 * Math.PI * i / vertices;
                            return "[" + (float) (radius * Math.cos(angle) - 2) + ","
                                    + (float) (radius * Math.sin(angle)) + "]";
                        })
                        .collect(Collectors.joining(",", "[", "]"))));
        report.add(at(fields(1, "key", "zone", "subject", "ada", "event", "enter"), -2, 0));
        report.add(at(fields(2, "key", "cell-99999", "subject", "ada", "event", "enter"), 0.991, 3.331));

        assertThat(Files.size(open("many-fences", report))).isLessThan(4_000_000);
        assertThat(read).hasValue(1999);
        assertThat(names()).startsWith("ada subject", "cell-99999 fence", "zone fence");
        assertThat(texts("#omissions li"))
                .containsExactly(
                        "98,001 of 100,001 fences left out. Those with events come first.",
                        "1 fence outline simplified to 52,004 vertices.");
        String ring = "findItem('fence', 'zone').shapes[0].polygons[0][0]";
        assertThat(number("extent(" + ring + ".map(([x, y]) => Math.hypot(x + 2, y)))[1]"))
                .as("the spike")
                .isCloseTo(3, within(1e-5));
        search("cell-99998");
        assertThat(text("#notice")).isEqualTo("1 matching fence left out of the map: “cell-99998”.");
    }

    @Test
    void aNoisyKeyPushesOutOnlyItsOwnCommonEvents() throws IOException {
        Report report = MapRows.onEarth("Noise");
        report.addFix(point("noisy", 0, 0, 0));
        for (int i = 0; i < 30_000; i++) {
            String subject = i == 20_000 ? "rare" : "usual";
            report.add(at(
                    fields(i, "key", "noisy", "subject", subject, "event", i == 25_000 ? "dwell" : "exit"),
                    1e-4 * i,
                    0));
            if (i % 300 == 0) {
                report.addFix(point("quiet-" + i, i, 1e-4 * i, 1));
                report.add(at(fields(i, "key", "quiet-" + i, "event", "alarm"), 1e-4 * i, 1));
            }
        }
        open("noise", report);

        assertThat(List.of(shown("alarm"), shown("dwell"), shown("exit"))).containsExactly(100, 1, 4899);
        assertThat(texts("#omissions li")).singleElement().asString().startsWith("25,100 of 30,100 events left out.");
        select("noisy");
        assertThat(text("#notice")).isEqualTo("The page has 4,900 of this key’s 30,000 events.");
        find("#marks").sendKeys(Keys.END);
        assertThat(text("#listed")).isEqualTo("4,900 of 4,900");
        assertThat(find("#marks [aria-selected=true]").isDisplayed()).isTrue();
        select("rare");
        assertThat(shown("exit")).isOne();
    }

    @Test
    void eventsWithNoPointAreMarkedWhereTheirKeysWere() throws IOException {
        Report report = MapRows.onEarth("Encounters");
        List.of(point("ada", 0, 1, 50), point("ada", 10, 2, 50), point("ada", 90, 9, 50), point("bea", 5, 3, 51))
                .forEach(report::addFix);
        report.add(new Outcome(fields(10, "key", "ada", "other", "bea", "event", "start"), null));
        report.add(new Outcome(fields(70, "key", "ada", "event", "silent"), null));
        report.add(at(fields(90, "key", "ada", "event", "heard"), 9, 50));
        open("encounters", report);
        assertThat(number(layer("silent") + ".getLatLng().lng")).isEqualTo(2);

        select("bea");
        find("#next").click();
        assertThat(text("#details")).contains("Start", "Key ada Other key bea");
        assertThat(browser.executeScript("return " + layer("start") + ".getBounds().toBBoxString()"))
                .isEqualTo("2,50,3,51");
    }

    @Test
    void scoredAndLocatedFixesAreListedAsAnswers() throws IOException {
        Report report = MapRows.onEarth("Rows");
        addFence(report, "yard", polygon(square(0, 0, 1)));
        report.addFix(position("van", 1, 0.5, 0.5));
        report.addFix(point("ada", 2, 2, 2));
        ObjectNode located = fields(1, "subject", "van");
        located.putArray("fences").add("yard");
        report.add(at(located, 0.5, 0.5));
        report.add(at(fields(2, "key", "ada", "status", "empty"), 2, 2));
        report.add(at(
                fields(3, "key", "ada", "status", "ok", "location", "outside").put("distance", 12.345), 2, 3));
        open("rows", report);

        assertThat(List.of(shown("in-a-fence"), shown("empty"), shown("outside")))
                .containsExactly(1, 1, 1);
        find("#previous").click();
        assertThat(text("#details")).contains("Outside by 12.3 m");
        select("yard");
        find("#next").click();
        assertThat(text("#details")).contains("Subject van Fences yard");
    }

    @Test
    void eachHomeRangeHasAnOutlineAndALegendEntry() throws IOException {
        Report report = new Report("Home ranges");
        for (int percent : new int[] {50, 95}) {
            ConvexPolygon range =
                    ConvexPolygon.of(Space.PLANE, List.of(new Point(0, 0), new Point(percent, 0), new Point(0, 10)));
            report.add(new Outcome(
                    Json.object().put("key", "boar").put("percent", percent).put("area", range.area()), range));
        }
        open("ranges", report);

        assertThat(text("#legend")).isEqualTo("95% home range 1 50% home range 1");
        assertThat(pixels(layer("range-50")).get(0) / pixels(layer("range-95")).get(0))
                .isCloseTo(50.0 / 95, within(0.01));
        assertThat(texts("#items .row > *")).contains("475");
    }

    @Test
    void aRunWithNothingInItOpens() throws IOException {
        open("nothing", MapRows.onEarth("Nothing"));

        assertThat(List.of(text("#totals"), text("#clock"))).containsExactly("No points", "No times");
    }
}
