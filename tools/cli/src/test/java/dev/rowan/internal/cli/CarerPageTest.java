package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.hub.Hub;
import dev.rowan.internal.text.UserFiles;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.OutputType;

/** The carer's page, at a phone's width. With -Dpictures=FOLDER it also saves what it shows. */
@Tag("long")
class CarerPageTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String TWO_HOMES = """
            contacts: [{name: Maria, webhook: "RECEIVER/maria"}]
            carers: [{name: Tom, password_env: SECRET, homes: [flat 1]}]
            homes:
              - name: flat 1
                %s
              - name: flat 2
            """.formatted(HubRig.SENSORS);

    @RegisterExtension
    final HubRig rig = new HubRig();

    private Browser browser;

    private void open(Object address) {
        browser = rig.closeLater(Browser.open());
        browser.narrow();
        browser.driver.get(address.toString());
    }

    private void look(String name) {
        assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo(360L);
        Optional.ofNullable(System.getProperty("pictures"))
                .ifPresent(folder -> UserFiles.write(
                        Path.of(folder, name + ".png"), browser.driver.getScreenshotAs(OutputType.BYTES)));
    }

    /** A card that has only just changed asks to be pressed again. */
    private void answer(String summary) {
        await().pollInterval(Duration.ofMillis(800)).until(() -> {
            browser.driver.executeScript("document.querySelector('.answer')?.click()");
            return browser.text("#summary").equals(summary);
        });
    }

    @Test
    void aCarerHearsAnAlarmAnswersItChecksOnTheHomeAndIsToldWhenThePageIsOutOfDate() throws Exception {
        Hub hub = rig.hub();
        open(hub.uri());
        browser.awaitText("#summary", "No open alarm");
        browser.click("#sound");
        browser.awaitNoText("#sound");
        browser.driver.executeScript(
                "window.tones = 0; const start = OscillatorNode.prototype.start; OscillatorNode.prototype.start = function (at) { window.tones++; start.call(this, at); }");
        rig.press();
        rig.sql(
                "INSERT INTO rowan.tasks (home, mission, state, result) VALUES ('flat 1', 'find_person', 'succeeded', jsonb_build_object('outcome', 'needs_help', 'heard', ?, 'room', ?))",
                MARKUP,
                "x".repeat(80));

        browser.awaitText(".urgent .heard", MARKUP);
        browser.awaitText(".urgent .also", "SOS button pressed (Ada)");
        browser.awaitText(".urgent ul", "Sent to Maria by webhook");
        assertThat(browser.driver.executeScript("return window.tones > 0 && !document.querySelector('img[src=x]')"))
                .isEqualTo(true);
        look("alarm");
        answer("No open alarm");
        rig.awaitAlerts("");

        browser.click(".check");
        rig.awaitSql("SELECT home FROM rowan.tasks WHERE cause IS NULL AND state = 'pending'", "flat 1");
        browser.awaitText(".history", "answered by A carer");
        assertThat(browser.text(".home ul"))
                .contains("pendant: heard just now, battery 90%", "bed/left: not heard yet");
        look("home");
        browser.click(".test");
        browser.driver.switchTo().alert().accept();
        assertThat(rig.receiver.first("kind", "test").path("text").asText()).startsWith("This is a test");

        hub.close();
        browser.awaitText("#stale", "This page is out of date");
        assertThat(browser.text("#summary")).isEqualTo("Out of date");
        look("stale");
    }

    @Test
    void aLinkOpensOneAlertWithoutALoginAndTheBoardOnlyACarersOwnHomes() throws Exception {
        Hub hub = rig.hub(TWO_HOMES);
        rig.press();
        rig.sql("SELECT rowan.test_alarm('flat 2')");
        open(rig.receiver.first("kind", "sos").path("link").asText());
        browser.awaitText("h3", "SOS button pressed");
        rig.awaitAlerts("sos test");
        look("link");
        browser.click(".answer");
        browser.awaitText(".done", "Maria is going");
        rig.awaitAlerts("test");

        browser.driver.get(hub.uri().toString());
        browser.awaitText("#summary", "Log in");
        browser.type("[name=name]", "tom");
        browser.type("[name=password]", "a wrong password\n");
        browser.awaitText("#login-error", "wrong");
        look("login");
        browser.driver.executeScript("document.querySelector('[name=password]').value = ''");
        browser.type("[name=password]", "a long password\n");
        browser.awaitText("#summary", "No open alarm");
        assertThat(browser.text("main")).contains("flat 1").doesNotContain("flat 2");
    }

    @Test
    void theRoutesRefuseStrangersOtherSitesAndOtherHomes() throws Exception {
        Hub guarded = rig.hub(TWO_HOMES);
        String origin = guarded.uri().toString().replaceFirst("/$", "");
        String other = rig.sql("SELECT rowan.test_alarm('flat 2')");
        for (String path : List.of("api/board", "metrics", "api/alerts/" + other + "/photo")) {
            assertThat(HubRig.http("GET", guarded.uri() + path, "", "Cookie", "rowan_carer=99999999999.00")
                            .statusCode())
                    .as(path)
                    .isEqualTo(401);
        }
        HttpResponse<String> login = HubRig.http(
                "POST",
                origin + "/api/login",
                "{\"name\": \"Tom\", \"password\": \"a long password\"}",
                "Origin",
                origin);
        String cookie = login.headers().firstValue("Set-Cookie").orElseThrow().split(";")[0];
        for (String path : List.of("/api/check", "/api/test", "/api/alerts/" + other + "/acknowledge")) {
            assertThat(HubRig.http("POST", origin + path, "{\"home\": \"flat 2\"}", "Origin", origin, "Cookie", cookie)
                            .statusCode())
                    .as(path)
                    .isEqualTo(404);
        }
        assertThat(HubRig.http(
                                "POST",
                                origin + "/api/test",
                                "{\"home\": \"flat 1\"}",
                                "Origin",
                                "http://example.org",
                                "Cookie",
                                cookie)
                        .statusCode())
                .isEqualTo(403);
        rig.awaitAlerts("test");
        guarded.close();

        assertThat(HubRig.http("GET", rig.hub().uri() + "api/board", "", "X-Forwarded-For", "somewhere")
                        .statusCode())
                .isEqualTo(403);
        Cli open = Cli.run("hub", "--config", rig.file(""), "--bind", "0.0.0.0", "--db", rig.server.database());
        assertThat(open.status() + open.err()).startsWith("2").contains("needs a login");
    }

    @Test
    void aRobotWithItsOwnHubSwitchesTheLightsAndSaysWhoIsOnTheWay() throws Exception {
        Path heard = rig.broker.listen();
        Path log = rig.folder.resolve("robot.log");
        int port = Mosquitto.freePort();
        Path file = rig.file("address: http://127.0.0.1:" + port
                + "\ncontacts: [{name: Maria, webhook: \"RECEIVER/maria\"}]\nhomes:\n  - name: flat 1\n    night: {from: \"0:00\", until: \"0:00\"}\n"
                + "    lights: [{topic: z/hall/set}]\n    " + HubRig.SENSORS);
        rig.sql("UPDATE rowan.rules SET delay = '0'");
        Process robot = Cli.start(
                log,
                Map.of("ROWAN_DB_PASSWORD_FILE", rig.server.passwordFile().toString()),
                "serve",
                "--name",
                "r1",
                "--db",
                rig.server.database() + "?user=postgres",
                "--hub",
                file,
                "--state",
                rig.folder,
                "--speed",
                20,
                "--port",
                port);
        rig.closeLater(() -> robot.destroyForcibly().waitFor());
        await().atMost(Duration.ofMinutes(2)).until(() -> Files.readString(log).contains("is ready"));
        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': false}");
        await().atMost(Duration.ofMinutes(3))
                .until(() -> Files.readString(log).contains("I am here with you. I am trying to reach someone."));

        assertThat(Files.readString(heard)).contains("z/hall/set {\"state\":\"ON\"}");
        assertThat(rig.receiver.with("kind", "needs_help"))
                .allMatch(message -> message.path("text").asText().contains("Ada\nWhere: flat 1, kitchen"))
                .anyMatch(message -> message.path("text").asText().contains("Heard: "));
        assertThat(Files.readString(log)).doesNotContain("on the way");
        HubRig.http(
                "POST",
                rig.receiver.first("kind", "needs_help").path("acknowledge").asText(),
                "");
        await().until(() -> Files.readString(log).contains("Maria is on the way."));
    }
}
