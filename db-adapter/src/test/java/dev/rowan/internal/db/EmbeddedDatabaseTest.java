package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.text.BadInput;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedDatabaseTest {
    @RegisterExtension
    final TestDatabase db = new TestDatabase();

    @Test
    void itIsDurablePrivateAndLosesNothingInACrash() throws Exception {
        Path folder = db.folder().resolve("own server");
        EmbeddedDatabase server = EmbeddedDatabase.open(folder);
        Database database = server.database();
        try {
            assertThat(
                            database.call(
                                    "SELECT current_setting('fsync') || current_setting('synchronous_commit') || current_setting('listen_addresses')"))
                    .contains("ononlocalhost");
            assertThatThrownBy(() -> Schema.install(Database.at(database.toString(), "postgres", "guess-123")))
                    .hasMessageContaining("password authentication failed")
                    .hasMessageNotContaining("guess-123");
            assertThatThrownBy(() -> EmbeddedDatabase.open(folder)).hasMessageContaining("another rowan is using");

            db.mission("slow", "<Sequence><Mark text='begun'/><Sleep msec='500'/></Sequence>");
            TestRobot robot = db.robot("a", database);
            database.call("SELECT rowan.submit_task('slow'), rowan.submit_task('quick')");
            robot.awaitLog("begun");
            server = ServerCrash.crashAndReopen(server, folder, () -> robot.awaitJournal("task 1 succeeded"));

            await().until(() -> database.call("SELECT string_agg(state, ' ') FROM rowan.tasks")
                    .orElseThrow()
                    .equals("succeeded succeeded"));
            assertThat(robot.log).containsExactly("begun");
            robot.close();
        } finally {
            server.close();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgres://me:hunter2@127.0.0.1/home",
                "jdbc:postgresql://me:hunter2@127.0.0.1/home",
                "jdbc:postgresql://127.0.0.1:x/home?password=hunter2",
                "jdbc:postgresql://127.0.0.1:PORT/home?user=me&password=hunter2"
            })
    void anUnusableAddressIsExplainedWithoutThePassword(String url) throws IOException {
        Cable cable = db.cable();
        cable.cut();

        assertThatThrownBy(() ->
                        Schema.install(Database.at(url.replace("PORT", String.valueOf(cable.port())), null, null)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("database")
                .hasMessageNotContaining("hunter2")
                .hasMessageNotContaining("\n");
    }
}
