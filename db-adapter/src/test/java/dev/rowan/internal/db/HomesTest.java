package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.value.Json;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HomesTest {
    @RegisterExtension
    final TestDatabase db = TestDatabase.installed();

    @BeforeEach
    void twoFlats() {
        db.sql("INSERT INTO rowan.homes (name) VALUES ('A'), ('B'); UPDATE rowan.rules SET delay = '0'");
        db.mission("find_person", "<Report key='outcome' value='ok'/>");
    }

    private Database bound(String role, String... homes) throws SQLException {
        Database login = db.login(role);
        for (String home : homes) {
            db.sql(
                    "INSERT INTO rowan.home_logins VALUES (?, ?)",
                    login.call("SELECT user").orElseThrow(),
                    home);
        }
        return login;
    }

    @Test
    void aRobotTakesOnlyItsOwnHomesAlarmAndKeepsItsHomeWhenItNamesNone() throws Exception {
        db.robot("a", "A", db.owner()).close();
        TestRobot other = db.robot("b", "B", db.owner());
        db.sql("SELECT rowan.record_event('bed_exit', home => 'A')");
        db.awaitState(db.submit("'quick', robot => 'b'"), "succeeded");

        assertThat(db.task(1, "home, state")).isEqualTo("(A,pending)");
        assertThat(other.tasks.desk().board().findValuesAsText("id")).containsExactly("2");
        assertThat(other.tasks.desk().cancel(1)).isFalse();
        db.robot("a");
        db.awaitState(1, "succeeded");
        assertThat(db.task(1, "robot")).isEqualTo("a");
    }

    @Test
    void anAlarmInAHomeWithoutARobotAlertsThereAndAnUnknownHomeIsRefused() {
        db.robot("b", "B", db.owner());
        db.sql("SELECT rowan.record_event('bed_exit', home => 'A')");

        assertThat(db.sql("SELECT concat_ws(' ', home, kind, reason) FROM rowan.alerts"))
                .startsWith("A rejected")
                .contains("in 'A'");
        assertThatThrownBy(() -> db.sql("SELECT rowan.record_event('sos', home => 'C')"))
                .hasMessageContaining("there is no home 'C'");
        assertThatThrownBy(() -> db.robot("c", "C", db.login("rowan_robot")))
                .hasMessageContaining("there is no home 'C'");
    }

    @Test
    void factsPlacesFacesAndRulesStayInTheirHome() {
        db.mission("read", """
                <Sequence>
                  <GetField from="{@places}" field="0.name" value="{place}"/>
                  <Script code="all := place .. @user_room .. @word"/><Report key="all" value="{all}"/>
                </Sequence>""");
        for (String home : List.of("default", "A", "B")) {
            db.robot(home, home, db.owner());
            db.sql(
                    "INSERT INTO rowan.home_places (home, name, x, y) VALUES (?, ?, 1, 1), (?, 'zz', 1, 1)",
                    home,
                    home,
                    home);
            db.sql(
                    "SELECT rowan.set_fact('word', to_jsonb(?::text), ?), rowan.set_user_position(?, home => ?)",
                    home,
                    home,
                    home,
                    home);
            db.sql("INSERT INTO rowan.faces (home, name, photo) VALUES (?, ?, '')", home, home);
        }
        db.sql("INSERT INTO rowan.rules (event, mission, home) VALUES ('go', 'read', NULL), ('go', 'quick', 'B')");
        db.sql("SELECT count(rowan.record_event('go', home => name)) FROM rowan.homes");

        await().until(
                        () -> db.sql(
                                "SELECT string_agg(coalesce(result->>'all', home), ' ' ORDER BY home COLLATE \"C\", id) FROM rowan.tasks WHERE state = 'succeeded'"),
                        "AAA BBB B defaultdefaultdefault"::equals);
        List<String> faces = new CopyOnWriteArrayList<>();
        db.closeLater(new FacePhotos(db.owner(), "A", rows -> rows.forEach(row -> faces.add(row.name()))));
        await().untilAsserted(() -> assertThat(faces).containsExactly("A"));
        assertThatThrownBy(() -> db.sql("INSERT INTO rowan.places (home, name, x, y) VALUES ('A', 'hall', 0, 0)"))
                .hasMessageContaining("rowan.home_places");
    }

    @Test
    void aBoundCarerReadsAndChangesNoOtherHome() throws SQLException {
        for (String home : List.of("A", "B")) {
            SqlRobot robot = new SqlRobot(db, "r" + home, home);
            db.sql(
                    "SELECT rowan.record_event('sos', home => ?), rowan.set_user_position('hall', home => ?)",
                    home,
                    home);
            db.sql("INSERT INTO rowan.home_places (home, name, x, y) VALUES (?, 'hall', 1, 1)", home);
            robot.take();
            robot.report("photo", "{'name': 'p', 'details': {}, 'jpeg': ''}");
            robot.report("finding", "{'kind': 'k', 'details': {}}");
        }
        Database carer = bound("rowan_carer", "B");
        for (String table : List.of(
                "alerts",
                "alert_log",
                "tasks",
                "findings",
                "photos",
                "robots",
                "events",
                "causes",
                "home_places",
                "home_user_position")) {
            assertThat(db.sql("SELECT count(*) FROM rowan." + table)).as(table).isEqualTo("2");
            assertThat(carer.call("SELECT count(*) FROM rowan." + table))
                    .as(table)
                    .contains("1");
        }
        assertThat(carer.call("SELECT string_agg(name, '') FROM rowan.homes")).contains("B");
        assertThat(carer.call(
                        "SELECT (rowan.cancel_task(1), rowan.acknowledge_alert(1), rowan.acknowledge(?::bigint))",
                        db.sql("SELECT id FROM rowan.alerts WHERE home = 'A'")))
                .contains("(f,0,f)");
        for (String call : List.of("submit_task('remind', home => 'A')", "stop_robots('rA')", "start_robots('rA')")) {
            assertThatThrownBy(() -> carer.call("SELECT rowan." + call))
                    .as(call)
                    .isInstanceOf(SQLException.class);
        }
        carer.call("SELECT rowan.stop_robots()");
        new SqlRobot(db, "rC", "B");
        assertThat(db.sql("SELECT string_agg(name, ' ' ORDER BY name) FROM rowan.robots WHERE stopped"))
                .isEqualTo("rB rC");
        assertThat(db.task(1, "state")).isEqualTo("active");
        db.sql("SELECT rowan.stop_robots()");
        carer.call("SELECT rowan.start_robots()");
        assertThat(db.sql("SELECT string_agg(name, ' ') FROM rowan.robots WHERE stopped"))
                .isEqualTo("rA");
    }

    @Test
    void aBoundSensorSpeaksForItsOwnHomeOnly() throws SQLException {
        Database sensor = bound("rowan_sensor", "A");
        sensor.call("SELECT rowan.set_fact('manual_override', 'true'), rowan.record_event('door')");

        assertThat(
                        db.sql(
                                "SELECT string_agg(home, ' ') FROM (SELECT home FROM rowan.home_facts UNION ALL SELECT home FROM rowan.events) h"))
                .isEqualTo("A A");
        for (String call : List.of(
                "set_fact('a', '1', 'B')",
                "record_event('bed_return', home => 'B')",
                "set_user_position('hall', home => 'default')")) {
            assertThatThrownBy(() -> sensor.call("SELECT rowan." + call)).hasMessageContaining("not bound to the home");
        }
        assertThatThrownBy(() -> bound("rowan_sensor", "A", "B").call("SELECT rowan.record_event('sos')"))
                .hasMessageContaining("name one");
        assertThatThrownBy(() -> db.sql("INSERT INTO rowan.home_logins VALUES ('misspelt', 'A')"))
                .hasMessageContaining("there is no login");
    }

    @Test
    void aBoundRobotHasOneNameOneHomeAndNoHighPriority() throws SQLException {
        db.sql("INSERT INTO rowan.faces (home, name, photo) VALUES ('A', 'Ada', ''), ('B', 'Bob', '')");
        db.robot("b", "B", db.owner());
        Database login = bound("rowan_robot", "A");
        TestRobot robot = db.robot("a", login);

        assertThat(robot.tasks.home()).isEqualTo("A");
        assertThat(login.call("SELECT string_agg(name, '') FROM rowan.faces")).contains("Ada");
        assertThatThrownBy(() -> db.robot("second", login)).hasMessageContaining("already has a robot");
        assertThatThrownBy(() -> db.robot("third", "B", login)).hasMessageContaining("not bound to the home");
        assertThatThrownBy(() -> login.call("SELECT rowan.submit_task('quick', priority => 100)"))
                .hasMessageContaining("at priority 50 at most");
        db.awaitState(
                Long.parseLong(login.call("SELECT rowan.submit_task('quick', robot => 'b')")
                        .orElseThrow()),
                "rejected");
        db.awaitState(robot.tasks.desk().submit("quick", Json.object(), 50), "succeeded");
    }
}
