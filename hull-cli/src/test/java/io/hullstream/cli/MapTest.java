package io.hullstream.cli;

import static io.hullstream.cli.MapRows.at;
import static io.hullstream.cli.MapRows.fields;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import io.hullstream.cli.report.Report;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** Working with the map: its lists, search, slider and keys. */
class MapTest extends BrowserScratch {
    private static final int BOATS = 12;
    private static final int DAY = 86_400;

    @Test
    void theDemoCanBeSearchedAndWoundBack() throws IOException {
        open("demo", "demo");
        assertThat(List.of(shown("hull"), shown("track"), shown("alarm"))).containsExactly(8, 8, 1);
        assertThat(shown("inside") + shown("outside")).isEqualTo(8 * 144);
        assertThat(find("#tiles").isSelected()).isFalse();
        assertThat(text("#omissions")).isEqualTo("8 answers not drawn");
        assertThat(text(".leaflet-control-scale")).endsWith(" km");
        assertThat(number("map.getBounds().getEast() - map.getBounds().getWest()"))
                .as("across the antimeridian")
                .isLessThan(3);
        assertThat(shown("fence")).isOne();
        assertThat(shown("enter")).isPositive();
        for (long left = shown("enter") + shown("exit"); left >= 0; left--) {
            find("#next").click();
            if (text("#details").startsWith("Alarm")) {
                break;
            }
        }
        assertThat(text("#details")).contains("Limit Max diameter").containsPattern("Measured [\\d.]+ km");

        browser.executeScript("frame(pointsOfSelection(state.selection))");
        screenshot("manual");

        search(" BOAT-8 ");
        assertThat(names()).containsExactly("boat-8 key");
        assertThat(shown("hull")).isOne();

        find("#time").sendKeys(Keys.HOME);
        assertThat(text("#clock")).isEqualTo("2026-01-01 00:00:00 UTC");
        assertThat(List.of(shown("outside"), shown("alarm"))).containsExactly(1, 0);
    }

    @Test
    void aKeyStaysText() throws IOException {
        String key = "</script><!--<img src=x onerror=alert(1)>{{data}}$1";
        open("plane", "monitor", "--learn", "3s", "--points", track("key,time,x,y", key, "0,0", "4,0", "0,3", "5,5"));
        find("#items .row").click();
        find("#next").click();

        assertThat(texts("#items .row > *"))
                .as("the enclosure's area, and one event")
                .containsExactly(key, "4", "6", "1");
        assertThat(texts("#details dd")).contains(key);
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    }

    @Test
    void eventsThatCoverEachOtherAreReadInTurn() throws IOException {
        openFleet();
        select("boat-3");
        assertThat(text("#listed")).isEqualTo("3 events");

        List<String> clocks = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            find("#next").click();
            clocks.add(text("#clock").substring(11, 16));
        }
        assertThat(clocks).containsExactly("00:01", "00:02", "00:03", "00:03");

        find("#previous").click();
        assertThat(text("#listed")).isEqualTo("2 of 3");
        assertThat(shown("exit")).isEqualTo(2);
        assertThat(text("#details"))
                .isEqualTo("Exit Time 1970-01-04 00:02:00 UTC Key boat-3 Outside by 1.23 km"
                        + " Latitude 33.12346°S Longitude 3°W");
    }

    @Test
    void choosingAnEventMovesTheMapToIt() throws IOException {
        openFleet();
        find("#marks .row").click();

        assertThat(number("map.getCenter().lng")).isCloseTo(-1, within(0.05));
    }

    @Test
    void aRowSelectsExactlyItsKeyAndTheSliderSpansIt() throws IOException {
        openFleet();
        select("boat-1");
        assertThat(names()).containsExactlyInAnyOrder("boat-1", "boat-10", "boat-11", "boat-12");
        assertThat(shown("track")).isOne();
        assertThat(text("#clock")).isEqualTo("1970-01-02 00:16:40 UTC");

        find("#time").sendKeys(Keys.HOME, Keys.ARROW_RIGHT);
        assertThat(find("#time").getDomAttribute("aria-valuetext")).isEqualTo("1970-01-02 00:00:01 UTC");

        find("#all").click();
        assertThat(shown("track")).isEqualTo(BOATS);
    }

    @Test
    void theTableSortsBothWays() throws IOException {
        openFleet();
        assertThat(names()).as("most events first").startsWith("boat-12", "boat-11");

        find("#sort button").click();
        assertThat(names()).startsWith("boat-1", "boat-2", "boat-3");
        press(Keys.ARROW_LEFT, Keys.ENTER);
        assertThat(names()).startsWith("boat-12");
        press(Keys.ENTER);
        assertThat(names()).startsWith("boat-1", "boat-2");
    }

    @Test
    void tabVisitsEveryControlOnceWithAVisibleFocus() throws IOException {
        openFleet();
        List<String> stops = new ArrayList<>();
        for (int i = 0; i < 13; i++) {
            press(Keys.TAB);
            stops.add((String) browser.executeScript("return document.activeElement.closest('[id]').id"));
            assertThat(browser.executeScript("return getComputedStyle(document.activeElement).outlineStyle"))
                    .as(stops.toString())
                    .isEqualTo("solid");
        }
        assertThat(String.join(" ", stops))
                .isEqualTo("search all sort items previous next marks map play time legend legend tiles");
    }

    @Test
    void theListsWorkFromTheKeyboard() throws IOException {
        openFleet();
        find("#items").sendKeys(Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ENTER);
        assertThat(text("#listed")).isEqualTo("11 events");

        press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.END, Keys.ARROW_UP);
        assertThat(text("#details")).contains("00:10:00", "boat-11");
        screenshot("keyboard");

        press(Keys.ESCAPE);
        assertThat(text("#listed")).isEqualTo("78 events");
    }

    @Test
    void aPhoneHasRoomForTheTableAndTheSlider() throws IOException {
        resize(390, 760);
        open("phone", fleet());

        assertThat(find("#time").getRect().width).isGreaterThan(340);
        assertThat(find("#items").getRect().height / find("#items .row").getRect().height)
                .isGreaterThanOrEqualTo(8);
        assertThat(number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(390);

        find("#next").sendKeys(Keys.ENTER);
        assertThat(number("scrollY")).isPositive();
        assertThat(number("document.getElementById('map').getBoundingClientRect().top"))
                .as("the map stays in view")
                .isZero();
    }

    @Test
    void aMarkerAtTheEdgeShowsItsWholeCardAndAClickPinsIt() throws IOException {
        openFleet();
        select("boat-1");
        Rectangle map = find("#map").getRect();
        int x = map.width - 60;
        int y = map.height - 10;
        browser.executeScript(
                "map.panBy(map.latLngToContainerPoint(%s.getLatLng()).subtract([%d, %d]), {animate: false})"
                        .formatted(layer("exit"), x, y));
        new Actions(browser).moveToLocation(map.x + x, map.y + y).click().perform();

        Rectangle card = find("#hover").getRect();
        assertThat(text("#hover")).startsWith("Exit").isEqualTo(text("#details"));
        assertThat(card.x).isBetween(map.x, map.x + map.width - card.width);
        assertThat(card.y).isBetween(map.y, map.y + map.height - card.height);
    }

    @Test
    void backRestoresTheSearchAndTheMapTogether() throws IOException {
        openFleet();
        select("boat-1");
        browser.get(file("other.html", "<p>Elsewhere").toUri().toString());
        browser.navigate().back();

        assertThat(find("#search").getDomProperty("value")).isEqualTo("boat-1");
        assertThat(List.of(names().size(), shown("track"))).containsExactly(4, 1);
    }

    @Test
    void aTileServerThatFailsIsReported() throws IOException {
        ByteArrayOutputStream tile = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB), "png", tile);
        AtomicBoolean failing = new AtomicBoolean(true);
        List<String> asked = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                asked.add(exchange.getRequestURI().getPath());
                if (failing.get()) {
                    exchange.sendResponseHeaders(503, -1);
                } else {
                    exchange.sendResponseHeaders(200, tile.size());
                    tile.writeTo(exchange.getResponseBody());
                }
            }
        });
        server.start();
        try {
            String host = "127.0.0.1:" + server.getAddress().getPort();
            show(
                    "tiles",
                    file("tiles.html", fleet().page().replace("https://tile.openstreetmap.org", "http://" + host)));
            assertThat(asked).isEmpty();
            browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));

            find("#tiles").click();
            assertThat(text("#tiles-failed:not(:empty)")).contains("could not be loaded from " + host);
            screenshot("tiles");

            find("#tiles").click();
            failing.set(false);
            find("#tiles").click();
            assertThat(find(".leaflet-tile-loaded").getDomProperty("src")).contains(host);
            assertThat(text("#tiles-failed")).isEmpty();
            assertThat(asked).allMatch(path -> path.matches("/\\d+/\\d+/\\d+\\.png"));
        } finally {
            browser.manage().timeouts().implicitlyWait(Duration.ZERO);
            browser.get("about:blank");
            server.stop(0);
        }
        assertThat(browser.manage().logs().get(LogType.BROWSER))
                .allMatch(entry -> entry.getMessage().contains("503"));
    }

    private void openFleet() throws IOException {
        browser.get(file("fleet.html", fleet().page()).toUri().toString());
    }

    /** Boat n sails for 1,000 seconds on day n, at n degrees west, and has n exits at one spot. */
    private static Report fleet() {
        Report report = MapRows.onEarth("Fleet");
        for (int boat = 1; boat <= BOATS; boat++) {
            String key = "boat-" + boat;
            report.addFix(MapRows.point(key, (long) boat * DAY, -boat, -33));
            report.addFix(MapRows.point(key, (long) boat * DAY + 1000, -boat, -33.2));
            for (int minute = boat; minute > 0; minute--) {
                report.add(at(
                        fields((long) boat * DAY + 60L * minute, "key", key, "event", "exit")
                                .put("distance", 1234.5678),
                        -boat,
                        -33.123456789));
            }
        }
        return report;
    }
}
