package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.rowan.internal.rig.HubRig;
import dev.rowan.internal.rig.Mosquitto;
import dev.rowan.internal.rig.Receiver;
import dev.rowan.internal.value.Json;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
@Tag("realtime")
class HubMessagesTest {
    @RegisterExtension
    final HubRig rig = new HubRig();

    private GreenMail mailServer() {
        GreenMail mail = new GreenMail(new ServerSetup(Mosquitto.freePort(), "127.0.0.1", "smtp"));
        mail.start();
        mail.setUser("rowan@example.org", "rowan", "a long password");
        rig.closeLater(mail::stop);
        return mail;
    }

    @Test
    void eachChannelSaysWhoWhereWhatAndWhenAndUsersTextStaysText() throws Exception {
        GreenMail mail = mailServer();
        String home = "Zoë's <b>flat</b> =?utf-8?Q?x?=";
        rig.hub("""
                mail: {url: "smtp://127.0.0.1:%d", from: rowan@example.org, user: rowan, password_env: SECRET}
                contacts: [{name: Maria, ntfy: "RECEIVER/ntfy/flat-1", token_env: SECRET}, {name: warden, webhook: "RECEIVER/warden", mail: office@example.org}]
                homes:
                  - {name: "%s", time_zone: Asia/Tokyo}
                """.formatted(mail.getSmtp().getPort(), home));
        String words = "I fell\r\nBcc: x@example.org <script>";
        rig.sql(
                "INSERT INTO rowan.tasks (home, mission, state, result) VALUES (?, 'find_person', 'succeeded', ?::jsonb)",
                home,
                Json.tree(Map.of(
                                "outcome",
                                "needs_help",
                                "name",
                                "Ada",
                                "room",
                                "kitchen",
                                "heard",
                                words,
                                "photos",
                                List.of("p.jpg")))
                        .toString());
        rig.sql("INSERT INTO rowan.photos VALUES (1, 'p.jpg', '{}', 'the picture')");

        JsonNode hook = rig.receiver.first("path", "/warden");
        assertThat(Stream.of("kind", "home", "heard")
                        .map(field -> hook.path(field).asText()))
                .containsExactly("needs_help", home, words);
        assertThat(hook.path("id").asText()).isEqualTo(rig.sql("SELECT id FROM rowan.alerts"));
        assertThat(HubRig.http("GET", hook.path("photo").asText(), "").body()).isEqualTo("the picture");
        String when = DateTimeFormatter.ofPattern("HH:mm")
                .format(Instant.parse(hook.path("raised_at").asText()).atZone(ZoneId.of("Asia/Tokyo")));
        JsonNode ntfy = rig.receiver.first("path", "/ntfy/");
        assertThat(ntfy.path("message").asText())
                .contains("Who: Ada", "kitchen", "Heard: \"I fell Bcc:", "When: " + when);
        assertThat(Stream.of("/topic", "/priority", "/actions/0/action", "/actions/0/label")
                        .map(field -> ntfy.at(field).asText()))
                .containsExactly("flat-1", "5", "http", "I am going");
        assertThat(ntfy.path("authorization").asText()).isEqualTo("Bearer a long password");
        MimeMessage letter = await().until(mail::getReceivedMessages, all -> all.length > 0)[0];
        assertThat(letter.getSubject())
                .startsWith("Someone needs help - Zoë's <b>flat</b> =")
                .contains("utf-8");
        assertThat(letter.getHeader("Bcc")).isNull();
        assertThat(((Multipart) letter.getContent()).getBodyPart(1).getContent().toString())
                .contains("&lt;script&gt;", "I am going", "/photo")
                .doesNotContain("<script>", "<b>");
    }

    @Test
    void contactsAreTriedInTurnAndRoundAgainUntilALinkIsPostedToAndAWorseFindingIsSentAgain() throws Exception {
        rig.hub(
                "contacts: [{name: Maria, webhook: \"RECEIVER/maria\"}, {name: Tom, webhook: \"RECEIVER/tom\", after: 3s}]");
        rig.press();
        await().until(() -> rig.receiver.got.size() >= 3);
        assertThat(rig.receiver.got.subList(0, 3).stream()
                        .map(message -> message.path("path").asText()))
                .containsExactly("/maria", "/tom", "/maria");
        String link = rig.receiver.first("path", "/tom").path("acknowledge").asText();
        rig.report("flat 1", "{'outcome': 'needs_help'}");
        for (String method : List.of("GET", "HEAD", "PUT")) {
            assertThat(HubRig.http(method, link, "").statusCode()).isEqualTo(303);
        }
        assertThat(HubRig.http("POST", link.replaceFirst("[0-9a-f]{4}/ack", "0000/ack"), "")
                        .statusCode())
                .isEqualTo(404);
        rig.awaitAlerts("needs_help sos");

        assertThat(HubRig.http("POST", link, "").statusCode()).isEqualTo(200);
        assertThat(rig.sql(
                        "SELECT kind || ' ' || acknowledged_by FROM rowan.alert_log WHERE acknowledged_at IS NOT NULL"))
                .isEqualTo("sos Tom");
        String sent = rig.sql(
                "SELECT count(*) FROM rowan.deliveries d JOIN rowan.alert_log l ON l.id = d.alert_id WHERE l.kind = 'sos'");
        await().until(() -> rig.receiver.with("kind", "needs_help").size() >= 3);
        assertThat(rig.receiver.with("kind", "sos")).hasSize(Integer.parseInt(sent));
        rig.sql("UPDATE rowan.deliveries SET expires_at = now()");
        assertThat(HubRig.http("POST", link, "").statusCode()).isEqualTo(404);
    }

    @Test
    void aDeadChannelDelaysNoOtherAndAFailureShowsAndIsRetried() throws Exception {
        Receiver other = rig.closeLater(new Receiver());
        other.status = 429;
        rig.hub("contacts: [{name: slow, webhook: \"RECEIVER/hang\"}, {name: busy, ntfy: \"http://127.0.0.1:"
                + other.port + "/secret-topic\"}, {name: Maria, webhook: \"RECEIVER/maria\"}]");
        rig.sql("INSERT INTO rowan.homes (name) SELECT 'h' || n FROM generate_series(1, 10) n");
        rig.sql("SELECT count(rowan.record_event('sos', home => 'h' || n)) FROM generate_series(1, 10) n");

        await().until(() -> rig.receiver.got.size() == 10);
        assertThat(rig.sql("SELECT count(error) FROM rowan.deliveries WHERE contact = 'slow'"))
                .as("the hanging ones have not even timed out")
                .isEqualTo("0");
        rig.awaitSql(
                "SELECT count(*) FROM rowan.deliveries WHERE error = 'the server answered 429' AND attempts > 1", "10");
        other.status = 200;
        await().until(() -> other.got.size() == 10);
        assertThat(rig.sql("SELECT string_agg(d::text, '') FROM rowan.deliveries d") + rig.journal)
                .doesNotContain("secret-topic");
    }

    @Test
    void aHomeWithoutARobotWaitsForTheReturnAndThenSaysWhatHappened() throws Exception {
        rig.sql("DELETE FROM rowan.robots");
        rig.hub();
        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': false}");
        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': true}");
        rig.awaitSql("SELECT state FROM rowan.tasks", "cancelled");
        rig.awaitAlerts("");
        rig.sql("UPDATE rowan.rules SET delay = '2 seconds'");
        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': false}");

        assertThat(rig.receiver.first("kind", "rejected").path("text").asText())
                .contains("Ada", "Left the bed and has not come back", "There is no robot that could go and look.");
    }

    @Test
    void nobodyWaitsBehindAContactWhoCannotBeReached() throws Exception {
        rig.hub("contacts: [{name: gone, webhook: \"http://127.0.0.1:" + Mosquitto.freePort()
                + "\"}, {name: Tom, webhook: \"RECEIVER/tom\", after: 1h}]");
        rig.press();

        assertThat(rig.receiver.first("kind", "sos").path("contact").asText()).isEqualTo("Tom");
    }

    @Test
    void checkTriesEveryChannelWithATestAndNamesOneThatFails() throws Exception {
        GreenMail mail = mailServer();
        String file = "mail: {url: \"smtp://127.0.0.1:" + mail.getSmtp().getPort() + "\", from: rowan@example.org}\n"
                + "contacts: [{name: Maria, ntfy: \"RECEIVER/t\", webhook: \"RECEIVER/w\", mail: maria@example.org, after: 1h}]";

        assertThat(rig.check(file)).doesNotContain("failed");
        assertThat(rig.receiver.got).hasSize(2).allMatch(message -> message.toString()
                .contains("This is a test"));
        assertThat(mail.getReceivedMessages()[0].getSubject()).isEqualTo("This is a test");

        rig.receiver.status = 403;
        assertThat(rig.check(file)).contains("failed Maria (ntfy): the server answered 403", "ok Maria (mail)");
    }
}
