package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
@Tag("realtime")
class AccessTest {
    @RegisterExtension
    final TestDatabase db = new TestDatabase();

    @BeforeEach
    void install() {
        Schema.install(db.owner());
    }

    private static boolean allows(Database login, String sql) {
        try {
            login.call(sql);
            return true;
        } catch (SQLException e) {
            assertThat(e.getSQLState()).as(e.getMessage()).isEqualTo("42501");
            return false;
        }
    }

    @Test
    void eachRoleCanDoItsJobAndNoMore() {
        Map<String, Database> logins = new LinkedHashMap<>();
        Stream.of("sensor", "robot", "carer", "admin").forEach(role -> logins.put(role, db.login("rowan_" + role)));
        logins.put("nobody", db.login(""));
        Map.ofEntries(
                        entry("SELECT rowan.record_event('door'), rowan.set_fact('a', '1')", "sensor admin"),
                        entry("SELECT rowan.stop_robots()", "sensor carer admin"),
                        entry("SELECT rowan.start_robots()", "carer admin"),
                        entry("SELECT rowan.submit_task('say')", "robot carer admin"),
                        entry("SELECT rowan.cancel_task(1), rowan.acknowledge_alert(1)", "carer admin"),
                        entry("SELECT rowan.unmark_things()", "carer admin"),
                        entry("SELECT jpeg FROM rowan.photos", "carer admin"),
                        entry("SELECT * FROM rowan.alerts", "carer admin"),
                        entry("UPDATE rowan.rules SET priority = 1", "admin"),
                        entry("UPDATE rowan.tasks SET result = NULL", ""),
                        entry("UPDATE rowan.robots SET stopped = false", ""),
                        entry("SELECT * FROM rowan.claims", ""),
                        entry("SELECT * FROM rowan.sessions", ""),
                        entry("SELECT rowan.end_task(1, 'succeeded', NULL)", ""))
                .forEach((sql, allowed) -> assertThat(logins.keySet().stream()
                                .filter(role -> allows(logins.get(role), sql))
                                .collect(Collectors.joining(" ")))
                        .as(sql)
                        .isEqualTo(allowed));
    }

    @Test
    void aRobotCannotTouchAnothersTaskOrNameEvenWithItsToken() throws SQLException {
        Database intruder = db.login("rowan_robot");
        db.robot("a", db.login("rowan_robot"));
        long task = db.submit("'wait'");
        db.awaitState(task, "active");
        UUID session = UUID.randomUUID();

        assertThatThrownBy(() -> intruder.call("SELECT rowan.robot_register('a', ?, false)", session))
                .hasMessageContaining("belongs to another login");
        intruder.call("SELECT rowan.robot_register('b', ?, false)", session);
        intruder.call(
                "SELECT rowan.robot_report(?, jsonb_build_object('kind', 'finish', 'number', 99, 'token', ?, 'body', '{\"state\": \"succeeded\"}'::jsonb))",
                session,
                db.sql("SELECT token FROM rowan.claims"));
        assertThat(intruder.call("SELECT rowan.robot_cancel(?, ?)", session, task))
                .contains("f");
        assertThat(db.task(task, "state, robot")).isEqualTo("(active,a)");
    }

    @Test
    void everyDefinerFunctionPinsItsSearchPathAndOnlyTheTimeIsPublic() {
        String functions =
                "SELECT string_agg(proname, ' ') FROM pg_proc WHERE pronamespace = 'rowan'::regnamespace AND ";

        assertThat(db.sql(functions + "prosecdef")).contains("submit_task");
        assertThat(db.sql(functions
                        + "prosecdef AND NOT 'search_path=pg_catalog, pg_temp' = ANY (coalesce(proconfig, '{}'))"))
                .isNull();
        assertThat(db.sql(functions + "has_function_privilege('public', oid, 'EXECUTE')")
                        .split(" "))
                .containsExactlyInAnyOrder("clock_shift", "clock_time", "now", "statement_time");
    }

    @Test
    void anOwnerWhoMayNotCreateRolesCanStillInstall() throws SQLException {
        Database owner = db.login("");
        db.sql("DROP SCHEMA rowan CASCADE");
        assertThatThrownBy(() -> Schema.install(owner)).hasMessageContaining("permission denied");

        db.sql("GRANT CREATE ON DATABASE " + db.sql("SELECT current_database()") + " TO "
                + owner.call("SELECT user").orElseThrow());
        db.robot("a", owner);
        db.awaitState(db.submit("'quick'"), "succeeded");
    }
}
