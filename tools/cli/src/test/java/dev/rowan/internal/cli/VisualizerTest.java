package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.rig.Browser;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@Tag("long")
@Tag("realtime")
class VisualizerTest {
    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();
    private Browser browser;

    @BeforeEach
    void openBrowser() {
        browser = Browser.open();
    }

    @AfterEach
    void closeAll() throws InterruptedException {
        Optional.ofNullable(browser).ifPresent(Browser::close);
        endProcesses();
    }

    private void endProcesses() throws InterruptedException {
        for (Process process : processes) {
            process.destroy();
            process.waitFor();
        }
    }

    private Path start(Object... arguments) throws IOException {
        Path log = Files.createTempFile(folder, "log", ".txt");
        processes.add(Cli.start(log, Map.of(), arguments));
        return log;
    }

    @Test
    void aPersonWatchesTheNightAlarmDebugsItStopsARobotAndReplaysTheRun() throws Exception {
        Path recording = folder.resolve("night.rowan");
        Path log = start("demo", "--port", 0, "--speed", 6, "--record", recording, "--photos", folder);
        browser.visit(log);
        browser.awaitText(".node[data-status=running] .name", "GoTo");
        browser.inspect("someone who walks");
        browser.awaitText(".node[data-status=failure] .name", "someone who walks");

        browser.inspect("raise the alarm at once");
        browser.awaitText("#inspector", "meet.xml, line");
        browser.click("#breakpoint");
        browser.awaitText(".node.held .name", "raise the alarm");
        assertThat(browser.text("#verdict")).contains("paused");
        assertThat(browser.text("#lines")).contains("person at").doesNotContain("Are you all right?");
        await().until(() -> browser.driver
                .executeScript("return document.querySelector('#detector').naturalWidth")
                .equals(480L));
        browser.awaitText("#inspector dd", "{photo} = photo-");
        browser.click("#pause");
        browser.awaitText("#tasks", "needs help");
        browser.awaitText("#mission", "stay");
        await().until(() -> browser.driver
                .executeScript("return document.querySelector('#tasks img').naturalWidth")
                .equals(640L));

        answerAsACarer(log);
        browser.visit(log);
        browser.awaitText("#lines", "Maria is on the way.");

        submit("goto", "room", "<img src=x onerror=alert(1)>");
        browser.awaitText("#tasks", "there is no place '<img src=x onerror=alert(1)>'");
        assertThat(browser.driver.executeScript("return document.querySelectorAll('img[src=x]').length"))
                .isEqualTo(0L);
        submit("goto", "room", "bedroom");
        browser.awaitText("#tasks", "active");
        browser.click("#stop");
        browser.awaitText("#verdict", "stopped");
        browser.awaitText("#tasks", "the robot was stopped");
        submit("say", "text", "Hello");
        browser.click("#tasks .cancel");
        browser.awaitText("#tasks", "cancelled at robot demo");
        endProcesses();
        browser.awaitText("#banner", "No connection");

        replay(recording);
    }

    private void answerAsACarer(Path log) throws InterruptedException {
        browser.visit(log, "page is at ");
        browser.awaitText(".incident h3", "Someone is on the floor and needs help");
        assertThat(browser.text(".incident .where") + browser.text(".incident .facts"))
                .contains("demo flat, kitchen", "help");
        await().until(() -> browser.driver
                .executeScript(
                        "return document.querySelector('.incident img')?.naturalWidth === 640 && !!document.querySelector('svg .person')")
                .equals(true));
        browser.type("#who", "Maria");
        // A card that has just changed takes no tap.
        Thread.sleep(800);
        browser.click(".incident .answer");
        browser.awaitText("#summary", "Someone is going");
    }

    private void submit(String mission, String parameter, String value) {
        browser.click("#new-task");
        browser.click("#task-mission option[value=" + mission + "]");
        browser.type("[data-parameter=" + parameter + "]", value + Keys.ENTER);
        browser.awaitNoText("#task-dialog");
    }

    private void replay(Path recording) throws IOException {
        Files.writeString(recording, "{\"k\":\"tick\",\"t\":9", StandardOpenOption.APPEND);
        browser.visit(start("replay", recording, "--port", 0));
        browser.awaitText("#banner", "cut short");
        browser.awaitText("#verdict", "running");
        browser.type("#scrub", Keys.END);
        browser.awaitText("#lines", "Are you all right?");
        browser.type("#scrub", Keys.HOME);
        browser.awaitText("#mission", "find_person");
        assertThat(browser.text("#lines")).doesNotContain("Are you all right?");
        browser.click("#next-failure");
        browser.awaitText("#inspector .why", "nobody answered");
        assertThat(browser.text("#stop, #debug")).isEmpty();
    }

    @Test
    void aLargeTreeKeepsFewNodesInThePageWhichReconnectsAndForcesAResult() throws Exception {
        Path mission = Files.writeString(
                folder.resolve("large.xml"),
                "<root BTCPP_format='4'><BehaviorTree><Sequence>"
                        + ("<Fallback>" + "<AlwaysFailure/>".repeat(8) + "<AlwaysSuccess/></Fallback>").repeat(200)
                        + "<Sleep name='&lt;b>last&lt;/b>' msec='600000'/></Sequence></BehaviorTree></root>");
        Path log = start("run", mission, "--watch", "--port", 0);
        String address = browser.visit(log);
        browser.awaitText(".node[data-status=running] .name", "<b>last</b>");
        assertThat((Long) browser.driver.executeScript("return document.querySelectorAll('.node').length"))
                .isLessThan(100);

        endProcesses();
        assertThat(log).content().contains("it was stopped").doesNotContain("the page stays up");
        browser.awaitText("#banner", "No connection");
        start("run", mission, "--watch", "--port", URI.create(address).getPort());
        browser.awaitNoText("#banner");
        browser.awaitText("#verdict", "running");
        browser.inspect("<b>last</b>");
        browser.click("#force-failure");
        browser.awaitText("#verdict", "failure");
    }
}
