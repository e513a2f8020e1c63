package dev.strand.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. */
public final class Browser implements AutoCloseable {

    private static final String AXE = """
            axe.run({resultTypes: ['violations'], preload: false}).then(({violations}) => arguments[0](
                violations.flatMap(({id, nodes}) =>
                    nodes.map((node) => `${id} ${node.target}: ${node.failureSummary}`))));""";

    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final ChromeDriver driver;

    public Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.require("chromium", "chromium-browser", "google-chrome"))
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments(
                        "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.require("chromedriver"))
                        .build(),
                options);
        asDesktop();
    }

    public void open(Client server, String path) {
        driver.get("http://127.0.0.1:" + server.port() + path);
    }

    public ChromeDriver driver() {
        return driver;
    }

    /** Waits until it is shown. */
    public WebElement find(String selector) {
        return await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(() -> driver.findElement(By.cssSelector(selector)), WebElement::isDisplayed);
    }

    /** Waits until the element shows that text. */
    public void expect(String selector, String text) {
        await(selector + " to show " + text)
                .atMost(PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(
                                driver.findElement(By.cssSelector(selector)).getText())
                        .contains(text));
    }

    public List<String> consoleErrors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Presses Tab until that element has the focus, and then the keys, as someone without a mouse would. */
    public void press(String selector, CharSequence... keys) {
        find(selector);
        await("the focus on " + selector)
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(1))
                .until(() -> {
                    boolean isThere = hasFocus(selector);
                    // To the keyboard and not to an element, which the page may have drawn anew by now.
                    new Actions(driver)
                            .sendKeys(isThere ? keys : new CharSequence[] {Keys.TAB})
                            .perform();
                    return isThere;
                });
    }

    /** Moves the focus straight to that element, and presses the keys. */
    public void type(String selector, CharSequence... keys) {
        use(selector, element -> element.sendKeys(keys));
    }

    public void click(String selector) {
        use(selector, WebElement::click);
    }

    public boolean hasFocus(String selector) {
        return Boolean.TRUE.equals(
                driver.executeScript("return document.activeElement.matches(arguments[0])", selector));
    }

    public List<String> texts(String selector) {
        return await().atMost(PATIENCE)
                .ignoreException(StaleElementReferenceException.class)
                .until(
                        () -> driver.findElements(By.cssSelector(selector)).stream()
                                .map(WebElement::getText)
                                .toList(),
                        texts -> true);
    }

    /** Saves the view on a dark phone and a light desktop. In neither may it scroll sideways, or axe-core object. */
    public void inspect(String name) throws IOException {
        asPhone();
        check(name + "-phone");
        asDesktop();
        check(name);
    }

    public void asPhone() {
        emulate(375, "dark");
    }

    public void asDesktop() {
        emulate(1_200, "light");
    }

    @Override
    public void close() {
        driver.quit();
    }

    /** A reply may replace the element after it is found. The browser then refuses, and its successor is used. */
    private void use(String selector, Consumer<WebElement> action) {
        await(selector + " to take input")
                .atMost(PATIENCE)
                .ignoreExceptionsMatching(refusal -> refusal instanceof StaleElementReferenceException
                        || refusal instanceof ElementNotInteractableException)
                .untilAsserted(() -> action.accept(find(selector)));
    }

    private void check(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                driver.getScreenshotAs(OutputType.BYTES));
        assertThat(driver.executeScript(
                        "return document.documentElement.scrollWidth - document.documentElement.clientWidth"))
                .as("how far %s scrolls sideways", name)
                .isEqualTo(0L);
        if (Boolean.FALSE.equals(driver.executeScript("return 'axe' in window"))) {
            try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
                driver.executeScript(new String(axe.readAllBytes(), UTF_8));
            }
        }
        assertThat((List<?>) driver.executeAsyncScript(AXE))
                .as("what axe-core finds in %s", name)
                .isEmpty();
    }

    private void emulate(int width, String scheme) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 760, "deviceScaleFactor", 1, "mobile", false));
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }
}
