package dev.rowan.internal.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium from the PATH. Without one its tests are skipped, unless ROWAN_REQUIRE_BROWSER is set. */
public final class Browser implements AutoCloseable {
    /** Selenium warns about a protocol that these tests do not use. A logger keeps its level only while it is held. */
    private static final Logger DEVTOOLS = Logger.getLogger("org.openqa.selenium.devtools");

    public final ChromeDriver driver;

    private Browser(Path chromium, Path chromedriver) {
        DEVTOOLS.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.toFile())
                .addArguments(
                        "--headless",
                        "--window-size=1440,900",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.toFile())
                        .build(),
                options);
    }

    public static Browser open() {
        Optional<Path> chromium =
                onPath("chromium").or(() -> onPath("chromium-browser")).or(() -> onPath("google-chrome"));
        Optional<Path> chromedriver = onPath("chromedriver");
        if (chromium.isEmpty() || chromedriver.isEmpty()) {
            assertThat(System.getenv("ROWAN_REQUIRE_BROWSER"))
                    .as("Chromium and chromedriver are required, but not on the PATH")
                    .isNull();
            System.out.println("Skipping a browser test: install Chromium and chromedriver to run it.");
            Assumptions.abort("no browser");
        }
        return new Browser(chromium.get(), chromedriver.get());
    }

    public static Optional<Path> onPath(String name) {
        return Stream.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static org.awaitility.core.ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(40))
                .pollInSameThread()
                .ignoreExceptions();
    }

    /** Opens the address that a process prints. */
    public String visit(Path log) {
        return visit(log, "");
    }

    /** The first such address that follows these words. */
    public String visit(Path log, String after) {
        String address = patiently()
                .until(
                        () -> Pattern.compile("(?<=" + after + ")http://127\\S+/")
                                .matcher(Files.readString(log))
                                .results()
                                .findFirst()
                                .orElseThrow()
                                .group(),
                        any -> true);
        driver.get(address);
        return address;
    }

    /** Makes it a phone's screen. */
    public void narrow() {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 740, "deviceScaleFactor", 2, "mobile", true));
    }

    public String text(String selector) {
        return (String) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => e.textContent).join('|')",
                selector);
    }

    public void awaitText(String selector, String part) {
        patiently().untilAsserted(() -> assertThat(text(selector)).as(selector).contains(part));
    }

    public void awaitNoText(String selector) {
        patiently().untilAsserted(() -> assertThat(text(selector)).as(selector).isEmpty());
    }

    public void click(String selector) {
        patiently().untilAsserted(() -> driver.findElement(By.cssSelector(selector))
                .click());
    }

    public void type(String selector, CharSequence keys) {
        driver.findElement(By.cssSelector(selector)).sendKeys(keys);
    }

    /** Finds a node by the search box, and opens its card. */
    public void inspect(String name) {
        driver.findElement(By.id("search")).clear();
        type("#search", name);
        patiently().untilAsserted(() -> {
            driver.findElement(By.cssSelector(".node.match")).sendKeys(org.openqa.selenium.Keys.ENTER);
            assertThat(text("#inspector h3")).isEqualTo(name);
        });
    }

    @Override
    public void close() {
        driver.quit();
    }
}
