package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.rig.Browser;
import dev.rowan.internal.text.UserFiles;
import java.nio.file.Path;
import java.util.Optional;
import org.openqa.selenium.OutputType;

/** A browser at a phone's width. With -Dpictures=FOLDER it also saves what it shows. */
final class Phone implements AutoCloseable {
    final Browser browser = Browser.open();

    Phone(Object address) {
        browser.narrow();
        browser.driver.get(address.toString());
    }

    Object run(String script) {
        return browser.driver.executeScript(script);
    }

    void look(String name) {
        assertThat(run("return document.documentElement.scrollWidth")).isEqualTo(360L);
        Optional.ofNullable(System.getProperty("pictures"))
                .ifPresent(folder -> UserFiles.write(
                        Path.of(folder, name + ".png"), browser.driver.getScreenshotAs(OutputType.BYTES)));
    }

    /** Waits until a card takes taps again, and taps twice. */
    void doubleTap(String selector) throws InterruptedException {
        await().until(() -> !browser.text(selector).isEmpty());
        Thread.sleep(800);
        browser.driver.executeScript("""
                const button = document.querySelector(arguments[0]);
                button.scrollIntoView({block: 'center'});
                const {x, y, width, height} = button.getBoundingClientRect();
                button.click();
                setTimeout(() => document.elementFromPoint(x + width / 2, y + height / 2)?.click(), 200)""", selector);
    }

    void confirm(String selector) throws InterruptedException {
        Thread.sleep(800);
        browser.click(selector);
        browser.driver.switchTo().alert().accept();
    }

    void logIn(String name, String password) {
        browser.awaitText("#summary", "Log in");
        run("document.querySelector('form').reset()");
        browser.type("[name=name]", name);
        browser.type("[name=password]", password + "\n");
    }

    void countTones() {
        browser.click("#sound");
        browser.awaitNoText("#sound");
        run(
                "window.tones = 0; const start = OscillatorNode.prototype.start; OscillatorNode.prototype.start = function (at) { window.tones++; start.call(this, at); }");
    }

    @Override
    public void close() {
        browser.close();
    }
}
