package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.rig.HubRig;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The carer's page and a message's link, in a real browser at a phone's width. */
@Tag("long")
@Tag("realtime")
class CarerPageTest {
    private static final String MARKUP = "<img src=x onerror=alert`1`>";
    private static final String PASSWORD = "a long shared password";

    @RegisterExtension
    final HubRig rig = new HubRig();

    private Phone open(Object address) {
        return rig.closeLater(new Phone(address));
    }

    private void storePhoto(String name) throws Exception {
        BufferedImage image = new BufferedImage(640, 480, BufferedImage.TYPE_INT_RGB);
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        ImageIO.write(image, "jpg", jpeg);
        rig.sql("INSERT INTO rowan.photos SELECT max(id), ?, '{}', ? FROM rowan.tasks", name, jpeg.toByteArray());
        rig.sql("""
                INSERT INTO rowan.floor_plans VALUES ('flat 1', '{"box": [0, 0, 100, 60], "resolution": 0.1, "origin": {"x": 0, "y": 0, "yaw": 0},
                    "floor": "M0 0h100v60h-100z", "walls": "M0 0h100v1h-100z"}') ON CONFLICT DO NOTHING""");
    }

    @Test
    void twoCarersSeeWhoIsGoingWithEverythingStillThereUntilOneSaysHowItEnded() throws Exception {
        Hub hub = rig.hub("contacts: [{name: Maria, webhook: \"RECEIVER/maria\"}]", PASSWORD);
        Phone one = open(hub.uri());
        Phone two = open(hub.uri());
        one.logIn("Ida", PASSWORD);
        one.browser.click("#logout");
        one.logIn("Maria", PASSWORD);
        two.logIn("Tom", PASSWORD);
        two.browser.awaitText("#summary", "No open alarm");
        one.browser.awaitText("#summary", "No open alarm");
        one.browser.driver.navigate().refresh();
        one.countTones();

        rig.press();
        rig.report(
                "flat 1",
                "{'outcome': 'needs_help', 'room': 'kitchen', 'x': 8, 'y': 1, 'photos': ['p.jpg'], 'heard': '" + MARKUP
                        + "', 'people': [{'outcome': 'needs_help', 'on_floor': true}]}");
        storePhoto("p.jpg");
        for (Phone phone : List.of(one, two)) {
            phone.browser.awaitText(".incident", "Also: SOS button pressed");
        }
        assertThat(one.browser.text(".incident"))
                .contains("on the floor", "Ada · flat 1, kitchen", MARKUP, "Sent to Maria by webhook");
        assertThat(one.run("return window.tones > 0 && !document.querySelector('img[src=x]')"))
                .isEqualTo(true);
        one.look("alarm");

        Thread.sleep(800);
        long together = System.currentTimeMillis() + 500;
        List.of(one, two)
                .forEach(phone -> phone.run("const b = document.querySelector('.answer'); setTimeout(() => b.click(), "
                        + together + " - Date.now())"));
        rig.awaitSql("SELECT state FROM rowan.incidents", "taken");
        String going = rig.sql("SELECT taken_by FROM rowan.incidents");
        Phone taker = going.equals("Maria") ? one : two;
        Phone other = going.equals("Maria") ? two : one;
        for (Phone phone : List.of(one, two)) {
            phone.browser.awaitText(".status", going + " is going");
            await().until(() -> phone.run(
                            "return document.querySelector('.incident img').naturalWidth > 0 && !!document.querySelector('.person')")
                    .equals(true));
            assertThat(phone.run("return document.querySelector('header').className"))
                    .isEqualTo("warn");
        }
        assertThat(other.browser.text(".hand-back")).isEmpty();
        taker.look("taken");

        handOverAndClose(hub, taker, other, going);
    }

    private void handOverAndClose(Hub hub, Phone taker, Phone other, String going) throws Exception {

        taker.doubleTap(".hand-back");
        other.browser.awaitText(".status", going + " cannot go after all");
        other.doubleTap(".answer");
        other.doubleTap(".end");
        other.browser.type("textarea", "=1+1, \"fine\"");
        other.look("ending");
        rig.report("flat 1", "{'outcome': 'unresponsive', 'people': [{'outcome': 'unresponsive', 'on_floor': true}]}");
        other.browser.awaitText("h3", "does not answer");
        Thread.sleep(800);
        other.browser.click(".helped");
        other.browser.awaitText(".problem", "There is worse news");
        other.doubleTap(".ambulance");

        String closer = going.equals("Maria") ? "Tom" : "Maria";
        rig.awaitIncidents("closed " + closer + " ambulance");
        assertThat(rig.sql("SELECT string_agg(what, ' ' ORDER BY news) FROM rowan.timeline WHERE what <> 'alert'"))
                .isEqualTo("taken handed_back taken closed");
        taker.browser.awaitText("#summary", "No open alarm");
        assertThat(taker.browser.text("#history"))
                .contains("Ambulance called, says " + closer, "Answered after", "Note: =1+1");
        taker.look("history");
        assertThat(HubRig.http("GET", hub.uri() + "api/history.csv", "", "Authorization", "Bearer " + PASSWORD)
                        .body()
                        .lines()
                        .toList()
                        .get(1))
                .startsWith("1,\"flat 1\",\"Ada\",\"Someone is on the floor and does not answer\",")
                .endsWith(",ambulance,\"'=1+1, \"\"fine\"\"\"");
    }

    @Test
    void theWorstComesFirstAndThreeFitOnTheFirstScreen() throws Exception {
        Hub hub = rig.hub("contacts: [{name: Maria, webhook: \"RECEIVER/maria\"}]\nhomes:\n"
                + IntStream.rangeClosed(1, 11)
                        .mapToObj(n -> "  - {name: flat " + n + ", resident: " + (n == 10 ? "Bob" : "Ada Lovelace")
                                + ", time_zone: " + (n == 2 ? "Asia/Tokyo" : "Europe/Berlin") + "}\n")
                        .collect(Collectors.joining()));
        Phone phone = open(hub.uri());
        phone.browser.awaitText("#summary", "No open alarm");
        assertThat(phone.browser.text(".home h3")).matches("flat 1 .*\\|flat 2 .*\\|flat 10 · Bob.*\\|flat 11 .*");
        assertThat(phone.browser.text(".check"))
                .as("no home has a robot that is up")
                .isEmpty();
        assertThat(HubRig.http(
                                "POST",
                                hub.uri() + "api/check",
                                "{\"home\": \"flat 2\"}",
                                "Origin",
                                hub.uri().toString().replaceFirst("/$", ""))
                        .statusCode())
                .isEqualTo(409);

        rig.report(
                "flat 1",
                "{'outcome': 'needs_help', 'room': 'living room', 'x': 1, 'y': 2, 'people': [{'outcome': 'needs_help', 'on_floor': true}]}");
        rig.report("flat 2", "{'outcome': 'unresponsive', 'room': 'bathroom'}");
        rig.sql("SELECT rowan.record_event('bed_exit', home => 'flat 3', at => now() - interval '6 minutes')");

        phone.browser.awaitText("#summary", "3 open alarms");
        assertThat(phone.browser.text(".incident h3"))
                .isEqualTo(
                        "Someone is on the floor and needs help|Someone does not answer|Left the bed and has not come back");
        assertThat(phone.browser.text(".worst")).contains("Most urgent", "flat 1");
        phone.look("three");
        assertThat(
                        phone.run(
                                "return [...document.querySelectorAll('.answer')].filter(b => b.getBoundingClientRect().bottom < innerHeight).length"))
                .isEqualTo(3L);

        phone.doubleTap(".answer");
        rig.awaitIncidents("taken A carer, open, open");
        phone.browser.awaitText("#summary", "2 open alarms");
        phone.browser.click(".fold");
        phone.browser.awaitText(".worst", "(Tokyo)");
        phone.browser.click(".incident:nth-child(2) .fold");
        assertThat(phone.browser.text("main"))
                .contains("There is no robot", "(Berlin)")
                .doesNotContain("rowan.", "(1.");
        rig.awaitIncidents("taken A carer, open, open");

        phone.browser.type("#search", "bob");
        await().until(() -> phone.browser.text(".home h3").matches("flat 10 · Bob[^|]*"));
        phone.browser.type("#search", "by");
        phone.browser.awaitText("#more", "No home or resident fits \"bobby\".");
    }

    @Test
    void withTheDatabaseAwayTheCardsStayAndRingTheButtonsWorkAndALinkRecovers() throws Exception {
        Hub hub = rig.hub();
        rig.sql("SELECT rowan.test_alarm('flat 1')");
        String ended = rig.receiver.first("kind", "test").path("link").asText();
        rig.sql("SELECT rowan.acknowledge(id) FROM rowan.alerts");
        Phone phone = open(hub.uri());
        phone.countTones();
        phone.browser.type("#who", "Ida");
        rig.press();
        phone.browser.awaitText(".incident", "SOS button pressed");

        rig.server.close();
        phone.browser.awaitText("#old", "This is what was last known");
        assertThat(phone.browser.text("#summary")).startsWith("1 open alarm");
        assertThat(phone.browser.text(".home h3")).contains("flat 1");
        phone.run("window.tones = 0");
        phone.look("away");
        Phone linked = open(ended);
        linked.browser.awaitText("#stale", "database is away");
        await().until(() -> phone.run("return window.tones >= 5").equals(true));

        phone.confirm(".test");
        phone.browser.awaitText(".home .problem", "That did not get through");
        phone.doubleTap(".answer");
        phone.browser.awaitText(".status", "Ida is going");
        phone.doubleTap(".hand-back");
        phone.doubleTap(".answer");
        phone.doubleTap(".end");
        phone.doubleTap(".helped");
        phone.browser.awaitNoText(".incident");

        rig.startDatabase();
        rig.awaitIncidents("closed test, closed Ida helped");
        linked.browser.awaitText(".status", "test seen");
        phone.browser.awaitText("#summary", "No open alarm");
        hub.close();
        phone.browser.awaitText("#stale", "This page is out of date");
        assertThat(phone.browser.text("#summary")).isEqualTo("Out of date");
    }

    @Test
    void aLinkNeedsNoLoginAndItsSuspectCanBeMarkedAsAThing() throws Exception {
        Hub hub = rig.hub(AccessTest.TWO_HOMES);
        rig.report(
                "flat 1",
                "{'outcome': 'not_found', 'suspects': [{'x': 3, 'y': 2, 'room': 'hall', 'photo': 's.jpg', 'length': 1, 'height': 0.3}]}");
        storePhoto("s.jpg");
        rig.sql("SELECT rowan.test_alarm('flat 2')");
        Phone phone = open(rig.receiver.first("kind", "not_found").path("link").asText());

        phone.browser.awaitText("figcaption", "This could be a person, in the hall.");
        phone.look("link");
        rig.awaitIncidents("open, open");
        phone.confirm(".thing");
        phone.browser.awaitText("figcaption", "Marked as a thing.");
        assertThat(rig.sql("SELECT value FROM rowan.home_facts WHERE key = 'marked_things'"))
                .isEqualTo("[{\"x\": 3, \"y\": 2, \"height\": 0.3, \"length\": 1}]");
        phone.doubleTap(".answer");
        phone.browser.awaitText(".status", "Maria is going");
        phone.doubleTap(".end");
        phone.doubleTap(".false_alarm");
        phone.browser.awaitText(".status", "false alarm, says Maria");

        phone.browser.driver.get(hub.uri().toString());
        phone.logIn("tom", "a wrong password");
        phone.browser.awaitText("#login-error", "wrong");
        phone.logIn("tom", "a long password");
        phone.browser.awaitText("#summary", "No open alarm");
        assertThat(phone.browser.text("main")).contains("flat 1").doesNotContain("flat 2");
    }

    @Test
    void thePageSaysWhatARobotIsReallyDoingAndIsNeverGreenWhileAnAlarmCouldNotGetThrough() throws Exception {
        Hub hub = rig.hub(AccessTest.TWO_HOMES);
        Phone phone = open(hub.uri());
        phone.logIn("Tom", "a long password");

        rig.broker.publish("zigbee2mqtt/pendant/availability", "offline");
        phone.doubleTap(".seen");
        phone.browser.awaitText(".fault .status", "Tom has seen this. It is not mended yet.");
        assertThat(phone.run("return document.querySelector('header').className"))
                .isEqualTo("warn");
        phone.look("fault");
        rig.broker.publish("zigbee2mqtt/pendant/availability", "online");
        phone.browser.awaitNoText(".fault");

        rig.sql("UPDATE rowan.robots SET last_seen = now() + '1 hour'");
        phone.doubleTap(".check");
        phone.browser.awaitText(".search", "about to check");
        assertThat(rig.sql("SELECT count(*) FROM rowan.tasks")).isEqualTo("1");
        rig.sql(
                "UPDATE rowan.tasks SET state = 'active', robot = 'absent', started_at = now(), percent = 40, lease_until = now() + '1 hour'");
        phone.browser.awaitText(".search", "checking the home (40%)");
        phone.look("checking");
        rig.sql(
                "UPDATE rowan.tasks SET lease_until = now(); UPDATE rowan.robots SET last_seen = now() - '20 seconds'::interval");
        phone.browser.awaitText(".incident", "The robot went silent during its check.");
        assertThat(phone.browser.text("main"))
                .contains("Robot absent: not answering")
                .doesNotContain("is checking");

        rig.sql("SELECT rowan.watch('default', '', 'broker_lost', 'gone', now())");
        rig.broker.kill();
        phone.browser.awaitText(".fault", "Sensors are not being heard");
        assertThat(phone.browser.text(".fault")).doesNotContain("Seen", "Maria");
    }
}
