package dev.rowan.internal.cli;

import static org.awaitility.Awaitility.await;

import dev.rowan.internal.rig.Browser;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** `rowan edit` in a process of its own, with a browser on it. */
final class OpenEditor implements AutoCloseable {
    final Browser browser = Browser.open();
    final String address;
    private final Process process;

    OpenEditor(Path log, Object... arguments) throws IOException {
        process = Cli.start(
                log,
                Map.of(),
                Stream.concat(Stream.of("edit", "--port", 0), Stream.of(arguments))
                        .toArray());
        address = browser.visit(log);
        awaitCheck();
    }

    private void awaitCheck() {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !browser.text("#check").isEmpty());
    }

    String text() {
        return (String)
                browser.driver.executeScript("return document.querySelector('.CodeMirror').CodeMirror.getValue()");
    }

    /** Types into whatever has the focus. */
    void press(CharSequence... keys) {
        for (CharSequence each : keys) {
            browser.driver.switchTo().activeElement().sendKeys(each);
        }
    }

    void control(String key) {
        press(Keys.chord(Keys.CONTROL, key));
    }

    void save() {
        nextFrame();
        control("s");
        browser.awaitText("#saved", "Saved");
    }

    void nextFrame() {
        browser.driver.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0]))");
    }

    WebElement find(String selector) {
        nextFrame();
        return browser.driver.findElement(By.cssSelector(selector));
    }

    WebElement node(String name) {
        return find("#tree .node[aria-label^='" + name + "'] rect");
    }

    void select(String name) {
        mouse().click(node(name)).perform();
        nextFrame();
    }

    Actions mouse() {
        return new Actions(browser.driver, Duration.ofMillis(30));
    }

    void choose(String select, String value) {
        browser.click(select + " option[value='" + value + "']");
    }

    void open(String name) {
        choose("#files", name);
        browser.awaitText("#tabs [aria-pressed=true]", name.replaceFirst(".*/", ""));
    }

    /** Waits for a text in the frame of the run. */
    void awaitLive(String selector, String part) {
        await().atMost(Duration.ofMinutes(1)).until(() -> Objects.requireNonNull(browser.driver.executeScript(
                        "return document.querySelector('#live').contentDocument?.querySelector(arguments[0])?.textContent ?? ''",
                        selector))
                .toString()
                .contains(part));
    }

    @Override
    public void close() {
        browser.close();
        process.destroy();
        process.onExit().join();
    }
}
