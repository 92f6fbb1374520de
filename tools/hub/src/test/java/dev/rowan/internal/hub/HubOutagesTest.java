package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.rig.HubRig;
import dev.rowan.internal.text.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
@Tag("realtime")
class HubOutagesTest {
    @RegisterExtension
    final HubRig rig = new HubRig();

    @Test
    void withoutTheDatabaseAnSosIsPassedOnTheContactsAreToldAndEverythingArrivesAfterwards() throws Exception {
        Hub first = rig.hub();
        rig.server.close();
        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': false}", "-q", 0);
        rig.press();
        JsonNode sos = rig.receiver.first("kind", "sos");
        assertThat(sos.path("text").asText()).contains("Who: Ada", "flat 1");
        assertThat(HubRig.http("POST", sos.path("acknowledge").asText(), "").statusCode())
                .isEqualTo(200);
        first.close();

        Hub second = rig.hub();
        assertThat(HubRig.http("GET", second.uri() + "healthz", "").statusCode())
                .isEqualTo(503);
        rig.receiver.got.clear();
        rig.press();
        rig.receiver.first("kind", "database_away");
        assertThat(rig.receiver.with("kind", "sos"))
                .as("the new press, and not the acknowledged one")
                .hasSize(1);
        assertThat(HubRig.http("GET", second.uri() + "api/board", "").body())
                .contains("SOS button pressed", "the database is away");

        rig.startDatabase();
        rig.awaitEvents("bed_exit sos sos");
        rig.awaitSql(
                "SELECT string_agg(coalesce(acknowledged_by, 'open'), ' ' ORDER BY id) FROM rowan.alert_log WHERE kind = 'sos'",
                "Maria open");
        assertThat(rig.sql("SELECT received_at - at > '15 seconds' FROM rowan.events WHERE kind = 'bed_exit'"))
                .isEqualTo("t");
        rig.receiver.first("kind", "database_back");
    }

    /** The sample is from the first release with a hub: a bed exit and a return, a press that was acknowledged, and one that was not. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void waitingMessagesOfFormatOneAreStoredWhole(boolean awayAtFirst) throws Exception {
        for (Path file : UserFiles.under(Path.of("src/test/resources/formats/waiting-1"), ".*json")) {
            UserFiles.write(rig.folder.resolve("spool").resolve(file.getFileName()), Files.readAllBytes(file));
        }
        if (awayAtFirst) {
            rig.server.close();
        }

        rig.hub();
        rig.receiver.first("kind", "sos");
        if (awayAtFirst) {
            rig.startDatabase();
        }

        rig.awaitEvents("bed_exit bed_return sos sos");
        rig.awaitIncidents("closed acknowledged, open");
        rig.awaitQuiet();
        assertThat(rig.receiver.with("kind", "sos")).hasSize(1);
    }

    @Test
    void aReadingThatTheDatabaseRefusesIsKeptPassedOnAndBlocksNothing() throws Exception {
        rig.sql("ALTER TABLE rowan.events ADD CHECK (kind <> 'sos')");
        rig.hub();
        rig.press();
        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': false}");

        rig.awaitEvents("bed_exit");
        rig.receiver.first("kind", "sos");
        assertThat(UserFiles.under(rig.folder.resolve("spool"), ".*refused")).hasSize(1);
    }

    /** Stores a press, always in a packet of the same number, and gives the number of events. */
    private String eventsAfterPress(int secondsAgo, boolean again) throws Exception {
        rig.sql("""
                SELECT rowan.hub_take(jsonb_build_array(jsonb_build_object('id', gen_random_uuid(), 'home', 'flat 1', 'topic', 'p', 'digest', 'd', 'packet', '7 d',
                    'at', now() - make_interval(secs => ?), 'again', ?, 'fields', '[{"name": "", "button": true, "event": "sos"}]'::jsonb)), true)""", secondsAgo, again);
        return rig.sql("SELECT count(*) FROM rowan.events");
    }

    @ParameterizedTest
    @ValueSource(ints = {24, 19})
    void aPressThatWasSentAgainToAnotherHubCountsOnceEvenIfTheFirstIsReadOrStoredLast(int secondsAgo) throws Exception {
        assertThat(eventsAfterPress(20, true)).isEqualTo("1");
        assertThat(eventsAfterPress(secondsAgo, false)).isEqualTo("1");
        assertThat(eventsAfterPress(19, false))
                .as("a new press, whose packet's number is used again")
                .isEqualTo("2");
    }

    @Test
    void aNewPressIsNotTakenForAnOriginalThatNeverCame() throws Exception {
        assertThat(eventsAfterPress(20, true)).isEqualTo("1");
        assertThat(eventsAfterPress(16, false)).isEqualTo("2");
    }

    @Test
    void twoHubsDoubleNothingAndOneTakesOverFromTheOther() throws Exception {
        Hub first = rig.hub();
        rig.hub();
        for (int press = 1; press <= 6; press++) {
            if (press == 6) {
                first.close();
            }
            rig.press();
            rig.awaitSql("SELECT count(sent_at) FROM rowan.deliveries", String.valueOf(press));
            rig.sql("SELECT rowan.acknowledge(id) FROM rowan.alerts");
        }

        rig.awaitEvents("sos sos sos sos sos sos");
        assertThat(rig.receiver.got).hasSize(6);
    }

    @Test
    void aLostBrokerAlertsAndStopsThePingAndAHubThatIsGoneShowsInTheDatabase() throws Exception {
        Hub hub = rig.hub(
                "ping: {url: \"RECEIVER/ping\", every: 1s}\ncontacts: [{name: Maria, webhook: \"RECEIVER/maria\"}]");
        rig.receiver.first("path", "/ping");
        assertThat(HubRig.http("GET", hub.uri() + "healthz", "").statusCode()).isEqualTo(200);
        rig.broker.kill();
        await().until(() -> HubRig.http("GET", hub.uri() + "healthz", "").statusCode() == 503);
        rig.receiver.got.clear();

        rig.receiver.first("kind", "broker_lost");
        assertThat(rig.receiver.with("path", "/ping")).hasSizeLessThan(2);
        assertThat(HubRig.http("GET", hub.uri() + "metrics", "").body())
                .contains(
                        "rowan_broker_connected 0\n", "rowan_open_faults 1\n", "# TYPE rowan_messages_total counter\n");
        rig.broker.start();
        rig.awaitAlerts("");
        hub.close();
        rig.sql("UPDATE rowan.watches SET due_at = due_at - '1 minute'::interval");
        rig.awaitAlerts("hub_down");
    }
}
