package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A database of schema 4 that has been lived in, and what users have built on it. */
class UpgradeTest {
    private static final List<String> TABLES = List.of(
            "tasks",
            "events",
            "alert_log",
            "facts",
            "places",
            "hotspots",
            "user_position",
            "faces",
            "robots",
            "settings");

    @RegisterExtension
    final TestDatabase db = new TestDatabase();

    @BeforeEach
    void installSchemaFour() {
        db.installUpTo(4);
        db.sql("INSERT INTO rowan.robots (name, missions) VALUES ('r', '{find_person}')");
    }

    @Test
    void everyRowStaysAndEveryAlertKeepsItsState() {
        db.sql("""
                SELECT rowan.submit_task('missing', priority => 1), rowan.submit_task('find_person'), rowan.submit_task('find_person');
                SELECT rowan.record_event('bed_exit'), rowan.set_fact('a', '1'), rowan.set_user_position('hall');
                UPDATE rowan.tasks SET created_at = now() - '1 minute'::interval;
                INSERT INTO rowan.places VALUES ('hall', 1, 2); INSERT INTO rowan.hotspots VALUES ('dock', 1, 2);
                INSERT INTO rowan.faces (name, photo) VALUES ('Ada', 'x'); INSERT INTO rowan.settings VALUES ('r', 'speed', '1')""");
        db.sql("SELECT rowan.acknowledge_alert(2)");
        Map<String, String> before = TABLES.stream()
                .collect(Collectors.toMap(
                        table -> table, table -> db.sql("SELECT jsonb_agg(t) FROM rowan." + table + " t")));
        Schema.install(db.owner());

        before.forEach((table, rows) -> assertThat(db.sql(
                        "SELECT jsonb_agg(t) @> ?::jsonb AND count(*) = jsonb_array_length(?::jsonb) FROM rowan."
                                + table + " t",
                        rows,
                        rows))
                .as(table)
                .isEqualTo("t"));
        assertThat(db.alerts()).isEqualTo("1:rejected 3:not_taken");
        db.sql("SELECT rowan.record_event('bed_return')");
        assertThat(db.task(4, "home, state")).isEqualTo("(default,cancelled)");
    }

    @Test
    void usersViewsGrantsAndStatementsGoOnWorking() throws SQLException {
        Database own = db.login("");
        db.sql("""
                GRANT USAGE ON SCHEMA rowan TO %1$s; GRANT EXECUTE ON FUNCTION rowan.record_event TO %1$s; GRANT SELECT ON rowan.tasks TO %1$s;
                CREATE VIEW board AS SELECT * FROM rowan.alerts; CREATE VIEW button AS SELECT rowan.submit_task('missing', priority => 1);
                INSERT INTO rowan.rules (event, mission, priority) VALUES ('SOS', 'find_person', 500)""".formatted(own.call("SELECT user").orElseThrow()));
        Schema.install(db.owner());
        db.sql(
                "INSERT INTO rowan.homes VALUES ('A'); INSERT INTO rowan.home_places (home, name, x, y) VALUES ('A', 'hall', 9, 9)");

        own.call("SELECT rowan.record_event('sos', '{}')");
        assertThat(own.call("SELECT string_agg(priority::text, ' ') FROM rowan.tasks"))
                .contains("500");
        db.sql("SELECT * FROM button");
        assertThat(db.sql("SELECT string_agg(kind, ' ' ORDER BY task_id) FROM board"))
                .isEqualTo("sos rejected");
        db.sql("""
                INSERT INTO rowan.places SELECT * FROM jsonb_populate_recordset(NULL::rowan.places, '[{"name": "hall", "x": 1, "y": 1, "yaw": 0, "prior": 1, "outline": []}]');
                INSERT INTO rowan.places VALUES ('hall', 2, 2) ON CONFLICT (name) DO UPDATE SET x = excluded.x;
                INSERT INTO rowan.facts VALUES ('a', '1') ON CONFLICT (key) DO NOTHING""");
        assertThat(db.sql("SELECT (SELECT x FROM rowan.places WHERE name = 'hall')"))
                .isEqualTo("2");
    }

    @Test
    void aStoredAbsurdDelayAlertsAndBreaksNothingElse() {
        db.sql(
                "INSERT INTO rowan.rules (event, mission, delay) VALUES ('fall', 'find_person', '1000000 years'); SELECT rowan.record_event('fall')");
        Schema.install(db.owner());
        db.sql("SELECT rowan.record_event('fall')");

        assertThat(db.alerts()).isEqualTo("1:rejected 2:rejected");
        assertThat(db.sql("SELECT count(*) FROM rowan.alerts WHERE reason LIKE '%1000000 years%'"))
                .isEqualTo("2");
        db.submit("'find_person'");
        assertThat(new SqlRobot(db, "r", null).take()).isEqualTo(3);
    }
}
