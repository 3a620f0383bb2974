package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hullstream.cli.report.Report;
import io.hullstream.testing.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.openqa.selenium.Keys;

/** The map of real tracks, whose screenshots are worth a look after any change to the page. */
class MapPublicDataTest extends BrowserScratch {
    @Test
    void everyEventOfABirdCanBeRead() throws IOException {
        open(
                "birds",
                "monitor",
                "--learn",
                "2d",
                "--margin",
                "150",
                "--points",
                PublicData.file("movebank-oystercatchers.csv.gz"));
        find("#items .row").click();
        int events = Integer.parseInt(texts("#items .row > :last-child").get(0));

        double read = number(
                "new Set(range(%d, () => (byId('next').click(), byId('details').textContent))).size".formatted(events));
        assertThat(read).isEqualTo(events).isGreaterThan(20);
        find("#previous").click();
        screenshot("birds-event");

        resize(390, 760);
        browser.navigate().refresh();
        screenshot("birds-phone");
        find("#next").sendKeys(Keys.ENTER);
        browser.executeScript("document.getElementById('details').scrollIntoView(false)");
        screenshot("birds-phone-event");
    }

    @Test
    void aStormGrowsStepByStep() throws IOException {
        open("storms", "hulls", "--key", "id", "--points", PublicData.file("pacific-storms.csv"));
        select("CP012006");
        double whole = pixels(layer("hull")).get(0);

        find("#time").sendKeys(Keys.HOME, Keys.PAGE_UP, Keys.PAGE_UP, Keys.PAGE_UP, Keys.PAGE_UP, Keys.PAGE_UP);
        screenshot("storms-one");
        assertThat(text("#clock")).startsWith("2006-08-");
        assertThat(pixels(layer("hull")).get(0) / whole).isBetween(0.2, 0.8);
    }

    @Test
    void anAnchorageShowsTheVesselsThatEnteredIt() throws IOException {
        Report report = MapRows.onEarth("New York harbour");
        Map<String, Coordinate[]> anchorages = new HashMap<>();
        for (JsonNode feature : new ObjectMapper()
                .readTree(PublicData.file("new-york-anchorages.geojson").toFile())
                .get("features")) {
            String name = feature.at("/properties/name").asText();
            MapRows.addFence(report, name, feature.get("geometry").toString());
            anchorages.put(
                    name,
                    feature.at("/geometry/coordinates/0")
                            .valueStream()
                            .map(vertex -> new Coordinate(
                                    vertex.get(0).asDouble(), vertex.get(1).asDouble()))
                            .toArray(Coordinate[]::new));
        }
        Set<List<String>> inside = new HashSet<>();
        Map<String, Set<String>> visitors = new HashMap<>();
        for (String line : Files.readAllLines(PublicData.file("ais-new-york.csv")).stream()
                .skip(1)
                .toList()) {
            String[] cells = line.split(",", -1);
            long second = Instant.parse(cells[0] + "Z").getEpochSecond();
            Coordinate at = new Coordinate(Double.parseDouble(cells[1]), Double.parseDouble(cells[2]));
            report.addFix(MapRows.position(cells[3], second, at.x, at.y));
            anchorages.forEach((name, ring) -> {
                boolean isIn = PointLocation.isInRing(at, ring);
                if (isIn ? inside.add(List.of(name, cells[3])) : inside.remove(List.of(name, cells[3]))) {
                    report.add(MapRows.at(
                            MapRows.fields(second, "key", name, "subject", cells[3], "event", isIn ? "enter" : "exit"),
                            at.x,
                            at.y));
                    visitors.computeIfAbsent(name, first -> new HashSet<>()).add(cells[3]);
                }
            });
        }
        open("harbour", report);
        assertThat(shown("fence")).isEqualTo(13);

        String busiest = find("#items [title]").getDomAttribute("title");
        select(busiest);
        screenshot("harbour-anchorage");
        assertThat(shown("subject")).isEqualTo(visitors.get(busiest).size());
    }
}
