package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.schedule.Task;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What may stand between a robot's call for help and the alert. */
@Tag("long")
@Tag("realtime")
class LinkTest {
    @RegisterExtension
    final TestDatabase db = new TestDatabase();

    private static void photo(Task task) {
        task.photo("floor", new byte[400_000], Map.of());
    }

    private Connection lock(String table) throws SQLException {
        Connection holder = db.closeLater(db.owner().connect(0));
        holder.setAutoCommit(false);
        Database.call(holder, "LOCK TABLE rowan." + table);
        return holder;
    }

    @Test
    void aLargeReportIntoAStalledConnectionIsGivenUpAndTheAlarmGoesAheadOfIt() {
        Cable cable = db.cable();
        TestRobot robot = db.robot("a", db.via(cable.port()));
        Task task = robot.tasks.startLocal("quick", 0, "test", Task.Kind.OWN);
        db.awaitState(1, "active");
        cable.stallAt(100_000);
        task.result(Map.of("large", "x".repeat(4_000_000)));
        task.result(Map.of("outcome", "needs_help", "room", "hall"));

        await().until(db::alerts, "1:needs_help"::equals);
        robot.awaitJournal("out of reach");
        assertThat(db.task(1, "result")).isNull();
        assertThat(db.sql("SELECT details->>'room' FROM rowan.alerts")).isEqualTo("hall");
        db.sql("SELECT rowan.acknowledge_alert(1)");
        cable.mend();
        await().until(() -> robot.tasks.backlog() == 0);
        assertThat(db.task(1, "length(result->>'large'), result->>'outcome'")).isEqualTo("(4000000,needs_help)");
        assertThat(db.alerts()).isEmpty();
    }

    @Test
    void aLockedPhotosTableHoldsBackNeitherTheAlarmNorTheHeartbeat() throws SQLException {
        TestRobot robot = db.robot("a");
        Connection holder = lock("photos");
        Task task = robot.tasks.startLocal("quick", 0, "test", Task.Kind.OWN);
        photo(task);
        task.result(Map.of("outcome", "needs_help"));
        task.finish(Task.Ending.SUCCEEDED, null);

        db.awaitState(1, "succeeded");
        assertThat(db.alerts()).isEqualTo("1:needs_help");
        db.awaitState(db.submit("'quick'"), "succeeded");
        assertThat(robot.journal).noneMatch(line -> line.contains("out of reach"));
        holder.rollback();
        await().until(() -> db.sql("SELECT sum(length(jpeg)) FROM rowan.photos"), "400000"::equals);
    }

    @Test
    void anyOtherLockedTableDoesNotHoldBackTheAlarm() throws SQLException {
        TestRobot robot = db.robot("a");
        lock("findings");
        Task task = robot.tasks.startLocal("quick", 0, "test", Task.Kind.OWN);
        task.finding("seen", Map.of());
        task.result(Map.of("alert", "smoke"));

        await().until(db::alerts, "1:reported"::equals);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE rowan.tasks SET state = 'pending', robot = NULL, started_at = NULL",
                "DELETE FROM rowan.tasks; DELETE FROM rowan.robots"
            })
    void theSearchGoesOnAndItsCallForHelpCountsAfterTheClaimIsLost(String loss) {
        db.mission(
                "find_person",
                "<Sequence><Mark text='begun'/><Work _while='@go != 1'/><Report key='outcome' value='needs_help'/></Sequence>",
                "go=0");
        Cable cable = db.cable();
        TestRobot robot = db.robot("a", db.via(cable.port()));
        db.submit("'find_person'");
        robot.awaitLog("begun", "start");
        cable.cut();
        robot.awaitJournal("out of reach");
        db.sql("SET session_replication_role = replica; TRUNCATE rowan.claims, rowan.sessions, rowan.checkpoints; "
                + loss + "; RESET session_replication_role");
        cable.mend();
        await().until(() -> db.sql("SELECT count(*) FROM rowan.claims"), "1"::equals);
        db.sql("SELECT rowan.set_fact('go', '1')");

        await().until(
                        () -> db.sql("SELECT string_agg(concat_ws(' ', mission, state, alarm), ', ') FROM rowan.tasks"),
                        "find_person succeeded t"::equals);
        assertThat(db.alerts()).endsWith(":needs_help");
        assertThat(robot.log).containsExactly("begun", "start", "halt");
    }

    @Test
    void aReportThatDoesNotSayWhatItIsAboutStillAlertsAfterTheClaimIsLost() {
        Schema.install(db.owner());
        UUID session = UUID.randomUUID();
        db.sql("SELECT rowan.robot_register('a', ?, false)", session);
        db.sql(
                "SELECT rowan.robot_report(?, jsonb_build_object('kind', 'result', 'token', gen_random_uuid(), 'number', 7, 'body', '{\"outcome\": \"needs_help\"}'::jsonb))",
                session);

        assertThat(db.alerts()).isEqualTo("1:needs_help");
    }

    private Database pooled(String mode) throws IOException {
        int port = Programs.freePort();
        Path file = Files.createTempFile("rowan-test-", ".ini");
        db.closeLater(() -> Files.delete(file));
        Map<String, String> server = db.libpq();
        Files.writeString(
                file,
                "[databases]\n* = host=127.0.0.1 port=%s user=postgres password=%s\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = %d\nunix_socket_dir =\nauth_type = any\nignore_startup_parameters = extra_float_digits\npool_mode = %s\n%s"
                        .formatted(
                                server.get("PGPORT"),
                                server.get("PGPASSWORD"),
                                port,
                                mode,
                                System.getProperty("user.name").equals("root") ? "user = nobody\n" : ""));
        db.closeLater(new ProcessBuilder(Programs.find("pgbouncer"), "-q", file.toString()).start()::destroyForcibly);
        Programs.awaitPort(port);
        return db.via(port);
    }

    @Test
    void pgBouncerWorksInSessionModeAndTransactionModeIsRefusedWithTheReason() throws IOException {
        Database sharing = pooled("transaction");
        assertThatThrownBy(() -> db.robot("a", sharing)).hasMessageContaining("pool_mode = session");

        TestRobot robot = db.robot("a", pooled("session"));
        db.awaitState(db.submit("'quick'"), "succeeded");
        db.sql("NOTIFY global_stop");
        await().until(() -> robot.braked);
    }

    private void run(String program, String... arguments) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(Programs.find(program)), Stream.of(arguments))
                                .toList())
                .redirectErrorStream(true);
        builder.environment().putAll(db.libpq());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    @Test
    void aRestoreWithoutGrantsKeepsTheAlertsAndInstallRolesClosesItAgain() throws Exception {
        Schema.install(db.owner());
        db.sql(
                "INSERT INTO rowan.homes VALUES ('A'); SELECT rowan.record_event('sos', home => 'A'), rowan.set_fact('a', '1', 'A'), rowan.set_fact('a', '2')");
        String dump = db.folder().resolve("dump").toString();
        run("pg_dump", "-Fc", "-n", "rowan", "-f", dump);
        db.sql("DROP SCHEMA rowan CASCADE");
        run("pg_restore", "--no-acl", "-d", db.libpq().get("PGDATABASE"), dump);
        db.sql("SELECT rowan.install_roles()");

        Database sensor = db.login("rowan_sensor");
        assertThatThrownBy(() -> sensor.call("SELECT rowan.acknowledge_alert(1)"))
                .hasMessageContaining("permission denied");
        sensor.call("SELECT rowan.record_event('sos'), rowan.set_fact('a', '3', 'A')");
        assertThat(db.login("rowan_carer").call("SELECT count(DISTINCT id) FROM rowan.alerts WHERE kind = 'sos'"))
                .contains("2");
    }
}
