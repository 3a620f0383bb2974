package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hullstream.testing.Scratch;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/**
 * The map in headless Chromium. With no browser on the path it is skipped, unless {@code hullstream.browser=required}.
 */
class MapTest extends Scratch {
    private static ChromeDriver browser;

    @BeforeAll
    static void startBrowser() {
        Optional<File> chromium = onPath("chromium");
        Optional<File> driver = onPath("chromedriver");
        assumeTrue((chromium.isPresent() && driver.isPresent())
                || "required".equals(System.getProperty("hullstream.browser")));
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.orElseThrow())
                .addArguments(
                        "--headless",
                        "--window-size=1400,900",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.orElseThrow())
                        .build(),
                options);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @AfterEach
    void theConsoleIsCleanAndNothingWasFetched() {
        assertThat(browser.manage().logs().get(LogType.BROWSER)).isEmpty();
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
    }

    @Test
    void theDemoCanBeSearchedAndWoundBack() throws IOException {
        open("demo", "demo");
        assertThat(List.of(shown("hull"), shown("track"), shown("alarm"))).containsExactly(8, 8, 1);
        assertThat(shown("inside") + shown("outside")).isEqualTo(8 * 144);
        assertThat(find("#tiles").isSelected()).isFalse();
        assertThat(find(".leaflet-control-scale").getText()).endsWith(" km");
        assertThat(number("map.getBounds().getEast() - map.getBounds().getWest()"))
                .as("across the antimeridian")
                .isLessThan(3);

        find("#search").sendKeys("BOAT-8");
        assertThat(browser.findElements(By.cssSelector("#keys tr")))
                .filteredOn(WebElement::isDisplayed)
                .hasSize(1);
        assertThat(shown("hull")).isOne();

        find("#time").sendKeys(Keys.HOME);
        assertThat(find("#clock").getText()).isEqualTo("2026-01-01 00:00:00 UTC");
        assertThat(List.of(shown("outside"), shown("alarm"))).containsExactly(1, 0);
    }

    @Test
    void aKeyStaysText() throws IOException {
        String key = "</script><!--<img src=x onerror=alert(1)>{{data}}$1";
        open("plane", "monitor", "--learn", "3s", "--points", track("key,time,x,y", key, "0,0", "4,0", "0,3", "5,5"));
        browser.executeScript("drawings.forEach(drawing => drawing.shown.getTooltip() && drawing.shown.openTooltip())");

        assertThat(find("#keys td").getDomProperty("textContent")).isEqualTo(key);
        assertThat(find(".details").getDomProperty("textContent")).contains(key);
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        assertThat(find("#keys tr").getText())
                .as("the enclosure's area, and one event")
                .endsWith("4 6 1");
    }

    @Test
    void aHullRoundThePoleIsAllInView() throws IOException {
        open("pole", "hulls", "--points", track("key,time,lon,lat", "floe", "0,86", "120,87", "-120,86", "170,88"));

        assertThat(number("drawings[0].shown.getLatLngs()[0].filter(at => "
                        + "!L.bounds([0, 0], map.getSize()).contains(map.latLngToContainerPoint(at))).length"))
                .isZero();
        assertThat(number("map.latLngToContainerPoint([86, 0]).distanceTo(map.latLngToContainerPoint([86, -120]))"))
                .isGreaterThan(300);
    }

    @Test
    void aLargeInputIsThinned() throws IOException {
        Random random = new Random(1);
        Path points = file("key,x,y\n"
                + IntStream.range(0, 150_000)
                        .mapToObj(i -> i % 3000 + "," + (i % 60 + random.nextDouble()) + ","
                                + (i % 3000 / 60 + random.nextDouble()))
                        .collect(Collectors.joining("\n")));

        assertThat(Files.size(open("large", "hulls", "--points", points))).isLessThan(4_000_000);
        assertThat(find("#totals").getText()).isEqualTo("3,000 keys · 150,000 fixes. The map shows a sample.");
        assertThat(shown("hull")).isEqualTo(1000);
    }

    /** Leaves a screenshot in the build's folder. */
    private Path open(String name, Object... arguments) throws IOException {
        Path page = folder.resolve("map.html");
        Run.of(Stream.concat(Stream.of(arguments), Stream.of("--report", page)).toArray())
                .lines();
        browser.get(page.toUri().toString());
        Files.write(Path.of("target", "map-" + name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
        return page;
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static int shown(String kind) {
        return Integer.parseInt(
                find("#legend [data-kind=" + kind + "] .count").getText().replace(",", ""));
    }

    private static double number(String expression) {
        return ((Number) browser.executeScript("return " + expression)).doubleValue();
    }

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }
}
