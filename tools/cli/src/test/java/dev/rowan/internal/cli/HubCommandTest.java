package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.rig.HubRig;
import dev.rowan.internal.rig.Mosquitto;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The hub as a command, and with a robot. The hub's own tests are in its module. */
@Tag("long")
@Tag("realtime")
class HubCommandTest {
    @RegisterExtension
    final HubRig rig = new HubRig();

    private Path log;

    @Test
    void checkFailsIfAChannelDoesAndThePageLeavesThisMachineOnlyWithALogin() throws Exception {
        Path file = rig.file("contacts: [{name: Maria, webhook: \"RECEIVER/w\"}]");
        assertThat(Cli.run("hub", "--check", "--config", file).status()).isZero();

        rig.receiver.status = 403;
        Cli bad = Cli.run("hub", "--check", "--config", file);
        assertThat(bad.status() + bad.out())
                .startsWith("1")
                .contains("failed   Maria (webhook): the server answered 403");

        Cli open = Cli.run("hub", "--config", file, "--bind", "0.0.0.0", "--db", rig.server.database());
        assertThat(open.status() + open.err()).startsWith("2").contains("needs a login");
    }

    /** Starts a robot with a hub of its own, and gives the address of the carer's page. */
    private String serve(String world) throws Exception {
        log = rig.folder.resolve("robot.log");
        int port = Mosquitto.freePort();
        Path file = rig.file("address: http://127.0.0.1:" + port
                + "\ncontacts: [{name: Maria, webhook: \"RECEIVER/maria\", updates: true}]\nhomes:\n  - name: flat 1\n    night: {from: \"0:00\", until: \"0:00\"}\n"
                + "    lights: [{topic: z/hall/set}]\n    " + HubRig.SENSORS);
        rig.sql("UPDATE rowan.rules SET delay = '0'; DELETE FROM rowan.robots");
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
                "--world",
                Cli.HOME.resolve(world),
                "--speed",
                50,
                "--port",
                port);
        rig.closeLater(() -> robot.destroyForcibly().waitFor());
        awaitLine("is ready");
        return Pattern.compile("http://127\\S+/")
                .matcher(Files.readString(log))
                .results()
                .map(MatchResult::group)
                .filter(address -> !address.contains(":" + port))
                .findFirst()
                .orElseThrow();
    }

    private void awaitLine(String part) {
        await().atMost(Duration.ofMinutes(3)).until(() -> Files.readString(log).contains(part));
    }

    private static void awaitBoard(String page, String part) {
        await().atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(
                                HubRig.http("GET", page + "api/board", "").body())
                        .contains(part));
    }

    @Test
    void theRobotStaysUntilTheIncidentIsClosedAndSaysWhoIsOnTheWay() throws Exception {
        Path heard = rig.broker.listen();
        String page = serve("maps/lying.yaml");

        rig.broker.publish("zigbee2mqtt/bed/left", "{'occupancy': false}");
        awaitLine("I am here with you. I am trying to reach someone.");
        assertThat(Files.readString(heard)).contains("z/hall/set {\"state\":\"ON\"}");
        assertThat(rig.receiver.with("urgent", "true"))
                .isNotEmpty()
                .allMatch(message -> message.path("text").asText().contains("Ada\nWhere: flat 1, kitchen"));
        assertThat(rig.receiver.got)
                .anyMatch(message ->
                        message.path("text").asText().matches("(?s).*on the floor.*(Heard: |make out the words).*"));
        awaitBoard(page, "Robot r1: staying with someone who needs help");

        await().atMost(Duration.ofMinutes(3))
                .until(() -> Files.readString(log).split("I am here with you").length > 18);
        assertThat(Files.readString(log)).doesNotContain("on the way", "back to my dock");
        JsonNode last = rig.receiver.got.get(rig.receiver.got.size() - 1);
        HubRig.http("POST", last.path("acknowledge").asText(), "");
        awaitLine("Maria is on the way.");

        assertThat(HubRig.http("POST", last.path("close").asText(), "").statusCode())
                .isEqualTo(200);
        awaitLine("I am going back to my dock now.");
        rig.awaitIncidents("closed Maria helped");
    }

    @Test
    void aCheckOnSomeoneWhoIsFineEndsCalmlyWithTheLightsAsTheyWere() throws Exception {
        Path heard = rig.broker.listen();
        String page = serve("maps/chair.yaml");

        for (int tap = 0; tap < 2; tap++) {
            assertThat(HubRig.http(
                                    "POST",
                                    page + "api/check",
                                    "{\"home\": \"flat 1\"}",
                                    "Origin",
                                    page.replaceFirst("/$", ""))
                            .statusCode())
                    .isEqualTo(200);
        }

        awaitBoard(page, "The robot is checking the home");
        awaitBoard(page, "Ada is in the study and says all is fine");
        await().until(() -> Files.readString(heard)
                .matches("(?s).*z/hall/set \\{\"state\":\"ON\"}.*z/hall/set \\{\"state\":\"OFF\"}.*"));
        assertThat(rig.sql("SELECT count(*) FROM rowan.tasks WHERE mission = 'find_person'"))
                .isEqualTo("1");
        assertThat(rig.receiver.got).isEmpty();
    }
}
