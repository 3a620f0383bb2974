package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hullstream.cli.report.Report;
import io.hullstream.testing.Scratch;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/**
 * A test of the map in headless Chromium. With no browser on the path it is skipped, unless
 * {@code hullstream.browser=required}.
 */
abstract class BrowserScratch extends Scratch {
    static ChromeDriver browser;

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
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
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

    @BeforeEach
    void useADesktop() {
        resize(1400, 760);
    }

    @AfterEach
    void theConsoleIsCleanAndNothingWasFetched() {
        assertThat(browser.manage().logs().get(LogType.BROWSER)).isEmpty();
        assertThat(number("performance.getEntriesByType('resource').length")).isZero();
    }

    static void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Runs the command and opens its map. */
    Path open(String name, Object... arguments) throws IOException {
        Path page = folder.resolve(name + ".html");
        Run.of(Stream.concat(Stream.of(arguments), Stream.of("--report", page)).toArray())
                .lines();
        return show(name, page);
    }

    Path open(String name, Report report) throws IOException {
        return show(name, file(name + ".html", report.page()));
    }

    /** Leaves the page and a screenshot in the build's folder. */
    static Path show(String name, Path page) throws IOException {
        browser.get(page.toUri().toString());
        Files.write(Path.of("target", "map-" + name + ".html"), Files.readAllBytes(page));
        screenshot(name);
        return page;
    }

    static void screenshot(String name) throws IOException {
        Files.write(Path.of("target", "map-" + name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    /** The visible text, on one line. */
    static String text(String selector) {
        return find(selector).getText().replaceAll("\\s+", " ");
    }

    /** The text of each element, visible or not. */
    static List<String> texts(String selector) {
        return ((List<?>) browser.executeScript(
                        "return [...document.querySelectorAll(arguments[0])].map(found => found.textContent)",
                        selector))
                .stream().map(found -> found.toString().replace('\u00a0', ' ')).toList();
    }

    /** The names in the table, from the top. */
    static List<String> names() {
        return texts("#items .row > :first-child");
    }

    static void search(String name) {
        find("#search").sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, name);
    }

    /** Searches for a name and clicks its row. */
    static void select(String name) {
        search(name);
        find("#items [title='" + name + "']").click();
    }

    /** Types into whatever has the focus. */
    static void press(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    /** How many things of a kind the legend counts on the map. */
    static int shown(String kind) {
        return Integer.parseInt(text("#legend [data-kind=" + kind + "] .count").replace(",", ""));
    }

    static double number(String expression) {
        return ((Number) browser.executeScript("return " + expression)).doubleValue();
    }

    /** An expression for the layer of the first drawing of a kind that is on the map. */
    static String layer(String kind) {
        return "drawings.find(drawing => drawing.kind === '" + kind + "' && drawing.shown).shown";
    }

    /** The width and the height in pixels of a layer. */
    static List<Double> pixels(String layer) {
        String size =
                "L.bounds(" + layer + ".getLatLngs().flat(2).map(at => map.latLngToContainerPoint(at))).getSize()";
        return List.of(number(size + ".x"), number(size + ".y"));
    }

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }
}
