package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.db.Schema;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.trace.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens what a robot of format 1 left behind when it was killed during an outage of its database. The samples never change. */
class StoredFormatsTest {
    private static final Path SAMPLES = Cli.HOME.resolve("tools/cli/src/test/resources/formats/1");

    @TempDir
    Path folder;

    @Test
    void theDatabaseTheOutboxAndTheCheckpointCarryOn() throws Exception {
        for (Path file : UserFiles.under(SAMPLES.resolve("state"), ".*")) {
            UserFiles.write(folder.resolve(SAMPLES.relativize(file).toString()), Files.readAllBytes(file));
        }
        try (EmbeddedDatabase server = EmbeddedDatabase.open(folder.resolve("database"))) {
            Database database = server.database();
            List<String> released = Files.readAllLines(SAMPLES.resolve("migrations.txt"));
            Flyway.configure()
                    .dataSource(
                            database.toString(),
                            "postgres",
                            Files.readString(server.passwordFile()).strip())
                    .schemas("rowan")
                    .locations("classpath:dev/rowan/internal/db/migrations")
                    .placeholderReplacement(false)
                    .target(String.valueOf(released.size()))
                    .load()
                    .migrate();
            assertThat(
                            database.call(
                                    "SELECT string_agg(version || ' ' || checksum, ',' ORDER BY version) FROM rowan.flyway_schema_history"))
                    .as("a released migration must not change")
                    .contains(String.join(",", released));
            try (Connection connection = database.connect();
                    Statement statement = connection.createStatement()) {
                statement.execute("SET session_replication_role = replica; TRUNCATE rowan.fleet, rowan.rules;"
                        + Files.readString(SAMPLES.resolve("database.sql")));
            }
            database.call("SELECT rowan.set_fact('run', '\"second\"')");

            Process robot = Cli.start(
                    folder.resolve("log"),
                    Map.of("ROWAN_DB_PASSWORD_FILE", server.passwordFile().toString()),
                    "serve",
                    "--name",
                    "r1",
                    "--db",
                    database + "?user=postgres",
                    "--state",
                    folder.resolve("state"),
                    "--missions",
                    SAMPLES.resolve("missions"),
                    "--speed",
                    10,
                    "--port",
                    0);
            try {
                await().atMost(Duration.ofMinutes(2))
                        .until(() -> database.call("SELECT finished_at FROM rowan.tasks WHERE id = 2")
                                .isPresent());
            } finally {
                robot.destroy();
                robot.waitFor();
            }
            assertThat(
                            database.call(
                                    "SELECT concat_ws(' ', state, result->>'a', result->>'b', result->>'c', result->>'visited', result#>>'{place,name}') FROM rowan.tasks WHERE id = 2"))
                    .contains("succeeded first first second abc hall");
            assertThat(database.call("SELECT kind FROM rowan.alerts WHERE task_id = 1"))
                    .contains("rejected");
        }
    }

    @Test
    void noReleasedMigrationHasChanged() throws Exception {
        try (EmbeddedDatabase server = EmbeddedDatabase.open(folder.resolve("database"))) {
            Schema.install(server.database());

            assertThat(server.database()
                            .call(
                                    "SELECT string_agg(version || ' ' || checksum, ',' ORDER BY installed_rank) FROM rowan.flyway_schema_history")
                            .orElseThrow()
                            .split(","))
                    .startsWith(Files.readAllLines(SAMPLES.resolveSibling("11/migrations.txt"))
                            .toArray(String[]::new));
        }
    }

    @Test
    void theRecordingOpensWhole() throws IOException {
        Recording.Contents recording = Recording.read(SAMPLES.resolve("say.rowan"));
        assertThat(recording.cutShort()).isFalse();
        assertThat(recording.events())
                .hasSize(Files.readAllLines(SAMPLES.resolve("say.rowan")).size() - 1)
                .anyMatch(event -> event.contains("\"said\",\"text\":\"Hello\""));
    }
}
