package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.cli.scoring.Trial;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.robot.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
@Tag("realtime")
class NightAlarmTest {
    @TempDir
    Path folder;

    @Test
    void theDemoGoesFromTheTriggerToTheRow() throws IOException {
        Cli demo = Cli.run("demo", "--headless", "--json", "--photos", folder);
        JsonNode result = demo.json().path("result");

        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.json().path("state").asText()).isEqualTo("succeeded");
        assertThat(result.path("outcome").asText()).isEqualTo("needs_help");
        assertThat(result.path("room").asText()).isEqualTo("kitchen");
        assertThat(Trial.pointOf(result).distanceTo(new Point(8.2, 1.0))).isLessThan(0.5);
        assertThat(ImageIO.read(folder.resolve(result.path("photos").get(0).asText())
                                .toFile())
                        .getWidth())
                .isEqualTo(640);
        assertThat(demo.err())
                .containsSubsequence(
                        "zigbee2mqtt/bed",
                        "bed_exit",
                        "starts find_person",
                        "GoTo",
                        "found    someone on the floor",
                        "Are you all right?",
                        "heard    help",
                        "shows a carer: needs_help");
    }

    @Test
    void aRobotThatIsKilledGoesOnWithoutSearchingRoomsAgainAndThenStaysUntilTheNextTask() throws Exception {
        try (EmbeddedDatabase server = EmbeddedDatabase.open(folder.resolve("database"))) {
            Database database = server.database();
            Map<String, String> secret =
                    Map.of("ROWAN_DB_PASSWORD_FILE", server.passwordFile().toString());
            Object[] serve = {
                "serve", "--name", "r1", "--db", database + "?user=postgres", "--state", folder, "--speed", "20"
            };
            Callable<String> searched = () -> database.call(
                            "SELECT string_agg(details->>'place', ', ' ORDER BY id) FROM rowan.findings WHERE kind = 'searched'")
                    .orElse("");
            Process robot = Cli.start(folder.resolve("first.log"), secret, serve);
            try {
                await().atMost(Duration.ofMinutes(2)).until(() -> Files.readString(folder.resolve("first.log"))
                        .contains("ready"));
                database.call("SELECT rowan.submit_task('find_person')");
                await().atMost(Duration.ofMinutes(2))
                        .until(() -> database.call("SELECT state::text FROM rowan.checkpoints")
                                .orElse("")
                                .matches(".*\"searched\": \\[\\{[^}]*}, \\{.*"));
                robot.destroyForcibly().waitFor();

                robot = Cli.start(folder.resolve("second.log"), secret, serve);
                await().atMost(Duration.ofMinutes(2)).until(() -> database.call("SELECT finished_at FROM rowan.tasks")
                        .isPresent());
                await().atMost(Duration.ofMinutes(1)).until(() -> Files.readString(folder.resolve("second.log"))
                        .contains("I am here with you"));
                assertThat(database.call("SELECT count(*) FROM rowan.tasks")).contains("1");
                database.call("SELECT rowan.submit_task('say', '{\"text\": \"Next.\"}')");
                await().atMost(Duration.ofMinutes(1)).until(() -> Files.readString(folder.resolve("second.log"))
                        .contains("task 2 succeeded"));
            } finally {
                robot.destroy();
                robot.waitFor();
            }
            assertThat(database.call("SELECT state || ' ' || (result->>'outcome') FROM rowan.tasks WHERE id = 1"))
                    .contains("succeeded needs_help");
            assertThat(searched.call().split(", "))
                    .startsWith("bathroom", "bedroom")
                    .containsOnlyOnce("bathroom", "bedroom");
            assertThat(Files.readString(folder.resolve("second.log")))
                    .containsSubsequence(
                            "goes on from its checkpoint",
                            "task 1 succeeded",
                            "the follow-up starts stay",
                            "the follow-up ends here")
                    .doesNotContain(Files.readString(server.passwordFile()).strip());
        }
    }
}
