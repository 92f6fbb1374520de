package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.rig.HubRig;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
@Tag("realtime")
class FileChangesTest {
    @RegisterExtension
    final HubRig rig = new HubRig();

    private static String home(String naming) {
        return """
                homes:
                  - {name: flat 2, contacts: [{name: Next door, webhook: "RECEIVER/neighbour"}]}
                  - %s
                    contacts: [{name: Maria, webhook: "RECEIVER/maria", updates: true}]
                    %s
                """.formatted(naming, HubRig.SENSORS);
    }

    @Test
    void aChangedFileIsPutIntoServiceAndABrokenOneIsNot() throws Exception {
        Path file = rig.file("contacts: [{name: Maria, webhook: \"RECEIVER/maria\"}]");
        Hub hub = rig.hubOf(file, null, "spool");
        rig.change(
                file,
                "contacts: [{name: Tom, webhook: \"RECEIVER/tom\"}]\nhomes:\n  - {name: flat 1, sensors: [{topic: cord, kind: button}]}");
        rig.awaitJournal("the changed file is in service");
        rig.change(file, "contcts: []");
        rig.awaitJournal("the old one stays in service");
        JsonNode board = HubRig.board(hub);
        assertThat(board.path("slips").toString()).contains("did you mean 'contacts'?");
        assertThat(board.path("tone").asText()).isEqualTo("warn");
        rig.broker.publish("cord", "pulled");
        assertThat(rig.receiver.first("kind", "sos").path("contact").asText()).isEqualTo("Tom");
    }

    @Test
    void aRenameCarriesEverythingOverOrIsRefusedWithTheWay() throws Exception {
        Path file = rig.file(home("name: flat 1"));
        Hub hub = rig.hubOf(file, null, "spool");
        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': false}");
        rig.press();
        String link = rig.receiver.first("kind", "sos").path("link").asText();
        String everywhere =
                "SELECT string_agg(DISTINCT home, ', ') FROM (SELECT home FROM rowan.tasks WHERE state = 'pending' UNION SELECT home FROM rowan.incidents UNION SELECT home FROM rowan.robots) h";
        rig.change(file, home("name: Flat 1"));
        rig.awaitSql(everywhere, "Flat 1");
        hub.close();
        assertThatThrownBy(() -> rig.hub(home("name: Rose Cottage"))).hasMessageContaining("add `was: \"Flat 1\"`");
        rig.port = hub.uri().getPort();
        rig.hub(home("name: Rose Cottage\n    was: Flat 1"));
        rig.awaitSql(everywhere, "Rose Cottage");
        assertThat(HubRig.http("POST", link + "/take", "").statusCode()).isEqualTo(200);
        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': true}");
        rig.awaitSql("SELECT state FROM rowan.tasks WHERE cause = 'bed_exit'", "cancelled");
        assertThat(rig.receiver.with("path", "/neighbour")).isEmpty();
    }

    @Test
    void aSecondHubWithAnotherFileIsRefusedAndTwoWithTheSameChangeTogether() throws Exception {
        Path file = rig.file(home("name: flat 1"));
        List<Hub> hubs = List.of(rig.hubOf(file, null, "first"), rig.hubOf(file, null, "second"));
        assertThatThrownBy(rig::hub).hasMessageContaining("another hub serves this database with a different file");
        rig.change(file, home("name: flat 1").replace("Maria", "Tom"));
        await().until(() -> rig.journal.stream()
                        .filter(line -> line.equals("the changed file is in service"))
                        .count()
                == 2);
        hubs.forEach(hub -> rig.awaitHealth(hub, "ok"));
        rig.press();
        assertThat(rig.receiver.first("kind", "sos").path("contact").asText()).isEqualTo("Tom");
    }

    @Test
    void whatNobodyWouldBeToldOfIsNamedAtTheStartByTheCheckAndOnThePage() throws Exception {
        String text = """
                contacts: [{name: Maria, webhook: "RECEIVER/maria"}]
                homes:
                  - name: flat 1
                    sensors:
                      - {topic: a, events: {emergency: s0s}}
                      - {topic: b, events: {false: bed_exti}}
                      - {topic: c, events: {true: smoke}}
                      - topic: d
                        events:
                          true: bed_return
                          false:
                      - {topic: \u201ce\u201d, kind: bed}
                      - {topic: f\u00a0g, kind: bed}
                      - {topic: h, kind: bed}
                  - {name: flat 2, sensors: [{topic: h, kind: bed}]}
                """;
        String[] named = {
            "did you mean 'sos'?",
            "did you mean 'bed_exit'?",
            "the event 'smoke'",
            "'false' has no event",
            "curly quotation mark",
            "no-break space",
            "is another home's too"
        };
        Hub hub = rig.hub(text);
        assertThat(rig.journal.toString()).contains(named);
        assertThat(HubRig.board(hub).path("slips").toString()).contains(named);
        assertThat(rig.check(text)
                        .lines()
                        .filter(line -> line.startsWith("failed"))
                        .toList()
                        .toString())
                .contains(named);
    }

    @Test
    void aTaskForNoHomeSaysWhichHomesThereAre() throws Exception {
        rig.hub();
        String task = rig.sql("SELECT rowan.submit_task('find_person')");
        assertThat(rig.sql("SELECT t::text FROM rowan.tasks t WHERE id = ?::bigint", task))
                .contains("flat 1");
    }
}
