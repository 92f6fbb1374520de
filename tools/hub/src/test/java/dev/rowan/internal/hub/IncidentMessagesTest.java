package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.rig.HubRig;
import dev.rowan.internal.rig.Mosquitto;
import dev.rowan.internal.rig.Ntfy;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What reaches carers' phones, through a real ntfy server, and what reaches programs. */
@Tag("long")
@Tag("realtime")
class IncidentMessagesTest {
    private static final String FALLEN =
            "{'outcome': 'needs_help', 'room': 'kitchen', 'x': 8.2, 'y': 1, 'photos': ['p.jpg'], 'people': [{'outcome': 'needs_help', 'on_floor': true}]}";

    @RegisterExtension
    final HubRig rig = new HubRig();

    private Ntfy ntfy;

    @BeforeEach
    void startNtfy() throws IOException {
        ntfy = rig.closeLater(new Ntfy(rig.folder, "visitor-request-limit-burst: 100000"));
        rig.port = Mosquitto.freePort();
    }

    private Hub hub(String tomAfter, String more) throws Exception {
        return rig.hub(
                "contacts: [{name: Maria, ntfy: \"%1$s/maria\"}, {name: Tom, ntfy: \"%1$s/tom\", after: %2$s}]\nagain_after: 1h\n%3$s"
                        .formatted(ntfy.address, tomAfter, more));
    }

    /** Each message's priority and title. */
    private List<String> phone(String topic) throws Exception {
        rig.awaitQuiet();
        return ntfy.messages(topic).stream()
                .map(message -> message.path("priority").asInt() + " "
                        + message.path("title").asText().replace(" - flat 1", ""))
                .toList();
    }

    private static HttpResponse<String> byLink(JsonNode message, String what, String body) throws Exception {
        return HubRig.http("POST", message.path("click").asText() + "/" + what, body);
    }

    @Test
    void fiftyPressesInAHomeWithNoRobotRingOnceAndOneAnswerWakesNobodyElse() throws Exception {
        rig.sql("DELETE FROM rowan.robots");
        hub("6s", "");

        for (int press = 0; press < 50; press++) {
            rig.press();
        }
        rig.awaitSql("SELECT count(*) FROM rowan.events", "50");
        JsonNode alarm = ntfy.message("maria", 1);
        assertThat(List.of(Ntfy.press(alarm), Ntfy.press(alarm))).containsOnly(200);

        rig.awaitSql("SELECT now() > opened_at + '6 seconds' FROM rowan.incidents", "t");
        assertThat(phone("maria")).containsExactly("5 SOS button pressed");
        assertThat(phone("tom")).isEmpty();
        rig.awaitIncidents("taken Maria");
        rig.awaitAlerts("");
        assertThat(HubRig.http("GET", alarm.path("click").asText() + "/card", "")
                        .body())
                .contains("The button was pressed 50 times.");
    }

    @Test
    void whoeverIsGoingGetsTheNewsAndTheOtherHearsQuietlyWhoGoesAndHowItEnded() throws Exception {
        hub("0s", "");
        rig.press();
        JsonNode alarm = ntfy.message("maria", 1);
        JsonNode toms = ntfy.message("tom", 1);
        Ntfy.press(alarm);
        assertThat(HubRig.http("POST", toms.at("/actions/0/url").asText(), "").body())
                .isEqualTo("Maria is already going.");

        rig.report("flat 1", FALLEN);
        JsonNode worse = ntfy.message("maria", 2);
        assertThat(worse.path("message").asText())
                .contains("Maria is going", "Where: flat 1, kitchen", "Also: SOS button pressed");
        assertThat(worse.at("/actions/1/label").asText()).isEqualTo("Photo and map");
        rig.report("flat 1", "{'outcome': 'not_found'}");
        ntfy.message("maria", 3);
        assertThat(byLink(toms, "close", "{\"outcome\": \"false alarm\", \"seen\": 1}")
                        .statusCode())
                .isEqualTo(409);
        assertThat(byLink(toms, "hand-back", "").statusCode()).isEqualTo(409);
        for (int twice = 0; twice < 2; twice++) {
            assertThat(byLink(worse, "close", "{\"outcome\": \"ambulance\", \"note\": \"her hip\"}")
                            .statusCode())
                    .isEqualTo(200);
        }

        assertThat(ntfy.message("tom", 3).path("message").asText())
                .contains("ambulance called, says Maria", "Note: her hip");
        assertThat(phone("tom"))
                .containsExactly("5 SOS button pressed", "2 Maria is going", "2 It is over: ambulance called");
        assertThat(phone("maria"))
                .containsExactly(
                        "5 SOS button pressed",
                        "5 Worse news: Someone is on the floor and needs help",
                        "2 News: The robot found nobody");
        rig.awaitSql("SELECT string_agg(state, ' ') FROM rowan.tasks WHERE cause = 'sos'", "cancelled");
    }

    @Test
    void whoeverIsGoingHearsWhenSomeoneWhoWasOnlyHeardHasBeenSeen() throws Exception {
        hub("1h", "");
        rig.report(
                "flat 1",
                "{'outcome': 'needs_help', 'room': 'hall', 'people': [{'outcome': 'needs_help', 'by': 'voice'}]}");
        Ntfy.press(ntfy.message("maria", 1));

        rig.sql("UPDATE rowan.tasks SET result = ?::jsonb", FALLEN.replace('\'', '"'));

        assertThat(ntfy.message("maria", 2).path("message").asText()).contains("Where: flat 1, kitchen");
        assertThat(phone("maria"))
                .containsExactly(
                        "5 Someone was heard, and may need help", "2 News: Someone is on the floor and needs help");
    }

    @Test
    void aManWhoFirstDoesNotAnswerAndThenAsksForHelpIsOneIncidentWhichRingsAgainIfNobodyArrives() throws Exception {
        hub("1h", "arrive_within: 5s");
        rig.report("flat 1", "{'outcome': 'unresponsive'}");
        JsonNode alarm = ntfy.message("maria", 1);
        rig.sql("UPDATE rowan.tasks SET result = '{\"outcome\": \"needs_help\"}'");
        Ntfy.press(alarm);
        rig.awaitIncidents("taken Maria");

        assertThat(ntfy.message("maria", 3).path("message").asText())
                .startsWith("Maria was going, and has not said how it ended.");
        assertThat(phone("maria"))
                .containsExactly(
                        "5 Someone does not answer",
                        "2 News: Someone needs help",
                        "5 Nobody is going: Someone does not answer");
        rig.awaitIncidents("open");
    }

    @Test
    void anAnswerAndALinkSurviveAnOutageOfTheDatabaseAndARestartOfTheHub() throws Exception {
        Hub first = hub("20s", "");
        rig.server.close();
        rig.press();
        JsonNode alarm = ntfy.message("maria", 1);
        await().until(() -> HubRig.http("GET", alarm.path("click").asText() + "/card", "")
                .body()
                .contains("Sent to Maria"));
        first.close();

        Hub second = hub("20s", "");
        assertThat(List.of(Ntfy.press(alarm), Ntfy.press(alarm))).containsOnly(200);
        second.close();
        hub("20s", "");
        assertThat(HubRig.http("GET", alarm.path("click").asText() + "/card", "")
                        .body())
                .contains("Maria is going");
        rig.startDatabase();

        rig.awaitIncidents("taken Maria");
        rig.awaitSql("SELECT now() > opened_at + '20 seconds' FROM rowan.incidents", "t");
        assertThat(phone("maria")).filteredOn(title -> title.contains("SOS")).containsExactly("5 SOS button pressed");
        assertThat(phone("tom")).noneMatch(title -> title.contains("SOS"));
        assertThat(byLink(alarm, "close", "").statusCode()).isEqualTo(200);
        rig.awaitIncidents("closed Maria helped");
    }

    @Test
    void anIncidentThatWasOpenWhenTheDatabaseWentAwayGoesOnRingingAndCanBeAnswered() throws Exception {
        hub("4s", "");
        rig.press();
        ntfy.message("maria", 1);
        rig.server.close();

        JsonNode alarm = ntfy.message("tom", 1);
        Ntfy.press(alarm);
        ntfy.message("maria", 2);
        assertThat(byLink(alarm, "close", "{\"outcome\": \"false_alarm\"}").statusCode())
                .isEqualTo(200);
        rig.startDatabase();

        rig.awaitIncidents("closed Tom false_alarm");
        assertThat(phone("maria"))
                .containsExactly("5 SOS button pressed", "2 Tom is going", "2 It is over: false alarm");
        assertThat(phone("tom")).containsExactly("5 SOS button pressed");
    }

    @Test
    void aNoteIsQuietHasNoButtonAndIsNoAlarm() throws Exception {
        hub("0s", "");

        rig.sql(
                "INSERT INTO rowan.tasks (home, mission, state, result) VALUES ('flat 1', 'morning', 'active', '{\"note\": \"slept badly\"}')");
        rig.sql("UPDATE rowan.tasks SET result = result || '{\"more\": 1}'");

        JsonNode note = ntfy.message("maria", 1);
        assertThat(note.path("message").asText()).startsWith("Slept badly");
        assertThat(note.path("actions").findValuesAsText("action")).containsExactly("view");
        assertThat(phone("maria")).containsExactly("2 A note from the robot");
        assertThat(rig.sql("SELECT (SELECT count(*) FROM rowan.alerts) + (SELECT count(*) FROM rowan.incidents)"))
                .isEqualTo("0");
    }

    @Test
    void messagesSayWhatHappenedAndNothingThatTheSensorsContradict() throws Exception {
        rig.sql(
                "UPDATE rowan.rules SET delay = '0'; INSERT INTO rowan.rules (event, mission) VALUES ('door_open', 'absent')");
        hub("1h", "");
        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': false}");
        rig.awaitEvents("bed_exit");
        rig.sql("UPDATE rowan.tasks SET state = 'active', started_at = now()");
        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': true}");
        rig.awaitEvents("bed_exit bed_return");

        rig.sql("""
                UPDATE rowan.tasks SET result = '{"outcome": "not_found", "x": null, "suspects": [{"x": 1.5, "y": 2, "room": "hall", "photo": "s.jpg"}]}'""");
        JsonNode nobody = ntfy.message("maria", 1);
        assertThat(nobody.path("message").asText())
                .contains("Where: flat 1, hall", "Something could be a person", "the bed is in use again")
                .doesNotContain("has not come back");
        assertThat(nobody.at("/actions/1/label").asText()).isEqualTo("Photo and map");
        byLink(nobody, "close", "");

        rig.sql("SELECT rowan.record_event('door_open', home => 'flat 1')");
        JsonNode door = ntfy.message("maria", 2);
        assertThat(door.path("title").asText()).isEqualTo("Door open - flat 1");
        assertThat(door.path("message").asText()).contains("There is no robot").doesNotContain("rowan.", "absent");
    }

    @Test
    void aProgramThatOnlyAcknowledgesEndsTheMatterAndOneWithUpdatesClosesIt() throws Exception {
        rig.sql("DELETE FROM rowan.robots");
        rig.hub(
                "arrive_within: 1h\ncontacts: [{name: old, webhook: \"RECEIVER/old\"}, {name: new, webhook: \"RECEIVER/new\", updates: true}]");
        rig.press();
        HubRig.http(
                "POST", rig.receiver.first("path", "/old").path("acknowledge").asText(), "");
        rig.awaitIncidents("closed acknowledged");
        rig.awaitAlerts("");
        assertThat(rig.receiver.first("state", "closed").path("urgent").asBoolean(true))
                .isFalse();

        rig.press();
        JsonNode alarm = await().until(() -> rig.receiver.with("incident", "2"), both -> both.size() == 2).stream()
                .filter(message -> message.path("path").asText().equals("/new"))
                .findFirst()
                .orElseThrow();
        HubRig.http("POST", alarm.path("acknowledge").asText(), "");
        rig.awaitIncidents("closed acknowledged, taken new");
        assertThat(HubRig.http("GET", alarm.path("close").asText(), "").statusCode())
                .isEqualTo(303);
        assertThat(HubRig.http("POST", alarm.path("close").asText(), "{\"outcome\": \"fine\"}")
                        .body())
                .contains("helped, ambulance, false_alarm");
        HubRig.http("POST", alarm.path("close").asText(), "");

        rig.awaitIncidents("closed acknowledged, closed new helped");
        rig.awaitQuiet();
        assertThat(rig.receiver.with("path", "/old")).hasSize(2).allMatch(message -> message.path("urgent")
                .asBoolean());
    }

    @Test
    void residentsWithRoomsOfTheirOwnEachHaveAnIncidentAlsoWithoutTheDatabase() throws Exception {
        hub("1h", """
                homes:
                  - name: flat 1
                    residents: [{name: Ada, room: room 1}, {name: Bob, room: room 2}]
                    sensors:
                      - {topic: ada, events: {x: sos}, payload: {name: Ada}}
                      - {topic: bob, events: {x: sos}, payload: {room: Room 2}}
                """);
        rig.server.close();
        for (String topic : List.of("ada", "bob", "ada")) {
            rig.broker.publish(topic, "x");
        }
        ntfy.message("maria", 2);
        rig.startDatabase();
        rig.awaitEvents("sos sos sos");
        rig.report("flat 1", "{'outcome': 'unresponsive', 'room': 'room 2'}");

        assertThat(ntfy.message("maria", 3).path("message").asText()).startsWith("Who: Bob");
        assertThat(phone("maria"))
                .containsExactly("5 SOS button pressed", "5 SOS button pressed", "5 Someone does not answer");
        rig.awaitSql("SELECT string_agg(resident, ' ' ORDER BY id) FROM rowan.incidents", "Ada Bob");
    }
}
