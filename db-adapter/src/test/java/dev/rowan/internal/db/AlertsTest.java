package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertsTest {
    @RegisterExtension
    final TestDatabase db = TestDatabase.installed();

    private SqlRobot robot;

    @BeforeEach
    void register() {
        robot = new SqlRobot(db, "r", null);
    }

    private String idOf(String kind) {
        return db.sql("SELECT id FROM rowan.alerts WHERE kind = ?", kind);
    }

    private void acknowledge(String kind) {
        assertThat(db.sql("SELECT rowan.acknowledge(?::bigint)", idOf(kind))).isEqualTo("t");
    }

    private void startAlarm() {
        db.submit("'find_person'");
        robot.take();
    }

    @Test
    void aSecondSosDaysAfterAStuckOneGetsItsOwnAlertAndTaskAndOneSearchAnswersBoth() {
        db.sql("SELECT rowan.record_event('sos')");
        db.pass("1 minute");
        assertThat(db.alerts()).isEqualTo("1:not_taken 1:sos");
        db.sql("SELECT rowan.acknowledge_alert(1)");
        db.pass("3 days");
        db.sql("SELECT rowan.record_event('sos')");
        db.pass("1 minute");

        assertThat(db.alerts()).isEqualTo("2:not_taken 2:sos");
        assertThat(robot.take()).isEqualTo(1);
        assertThat(db.task(2, "result->>'reason'")).isEqualTo("merged into task 1");
        assertThat(db.alerts()).isEqualTo("2:not_taken 2:sos");
    }

    @Test
    void acknowledgingOneAlertLeavesTheOneThatCameSinceAndSaysWhoAndWhen() {
        db.submit("'find_person'");
        db.pass("1 minute");
        String onScreen = idOf("not_taken");
        robot.take();
        robot.outcome("needs_help");

        assertThat(db.sql(
                        "SELECT (rowan.acknowledge(?::bigint, 'Maria'), rowan.acknowledge(?::bigint, 'Tom'))",
                        onScreen,
                        onScreen))
                .isEqualTo("(t,f)");
        assertThat(db.alerts()).isEqualTo("1:needs_help");
        assertThat(db.sql(
                        "SELECT (kind, acknowledged_by, acknowledged_as, acknowledged_at <= now()) FROM rowan.alert_log WHERE id = ?::bigint",
                        onScreen))
                .isEqualTo("(not_taken,Maria,postgres,t)");
    }

    @Test
    void anAlarmThatIsLateAgainAlertsAgainAndASilenceStaysOnTheList() {
        db.submit("'find_person'");
        db.pass("1 minute");
        acknowledge("not_taken");
        robot.take();
        db.pass("20 seconds");
        String silent = idOf("silent");
        robot.take();
        assertThat(idOf("silent")).isEqualTo(silent).isNotNull();

        robot.report("hand_back", "{}");
        db.pass("1 minute");
        assertThat(db.alerts()).isEqualTo("1:not_taken 1:silent");
    }

    @Test
    void eachReportedTextIsItsOwnAlert() {
        startAlarm();
        for (String words : List.of("window open", "smoke", "window open")) {
            robot.report("result", "{'alert': '" + words + "'}");
            robot.report("result", "{'alert': '" + words + "'}");
            assertThat(db.sql("SELECT string_agg(reason, ', ') FROM rowan.alerts"))
                    .isEqualTo(words);
            acknowledge("reported");
            robot.report("result", "{'other': '" + words + "'}");
            assertThat(db.alerts()).isEmpty();
        }
    }

    @Test
    void theSameFindingAlertsOnceButASecondPersonInNeedAlertsAgain() {
        startAlarm();
        robot.report("result", "{'outcome': 'needs_help', 'people': [{'outcome': 'needs_help'}]}");
        robot.report(
                "result",
                "{'outcome': 'needs_help', 'room': 'hall', 'people': [{'outcome': 'needs_help'}, {'outcome': 'ok'}]}");
        assertThat(db.sql("SELECT string_agg(details->>'room', '') FROM rowan.alerts"))
                .isEqualTo("hall");
        acknowledge("needs_help");
        robot.outcome("needs_help");
        assertThat(db.alerts()).isEmpty();

        robot.report(
                "result",
                "{'outcome': 'needs_help', 'people': [{'outcome': 'needs_help'}, {'outcome': 'needs_help'}]}");
        assertThat(db.alerts()).isEqualTo("1:needs_help");
    }

    @ParameterizedTest
    @CsvSource({
        "needs help,1:needs_help",
        "NOT-FOUND,1:not_found",
        "fallen,1:unknown_outcome",
        "'',1:unknown_outcome",
        ",1:unknown_outcome",
        "ok,''"
    })
    void onlyOkEndsAnAlarmWithoutAnAlert(String outcome, String alerts) {
        startAlarm();
        Optional.ofNullable(outcome).ifPresent(robot::outcome);
        robot.finish();

        assertThat(db.alerts()).isEqualTo(alerts);
    }

    @Test
    void noWayOfPruningTakesAnOpenAlertOrItsPhoto() {
        for (String outcome : List.of("needs_help", "ok")) {
            db.sql("SELECT rowan.record_event('bed_exit', at => now() - '1 hour'::interval)");
            robot.take();
            robot.report("photo", "{'name': 'p', 'details': {}, 'jpeg': ''}");
            robot.outcome(outcome);
            robot.finish();
        }
        String left =
                "SELECT ((SELECT count(*) FROM rowan.tasks), (SELECT count(*) FROM rowan.photos), (SELECT count(*) FROM rowan.events))";
        db.sql("SELECT rowan.prune('90 days', photos => '0')");
        assertThat(db.sql(left)).isEqualTo("(2,1,2)");
        db.sql("SELECT rowan.prune('0'); DELETE FROM rowan.tasks WHERE finished_at < now()");
        assertThat(db.sql(left)).isEqualTo("(1,1,1)");
        assertThat(db.alerts()).isEqualTo("1:needs_help");

        acknowledge("needs_help");
        db.sql("SELECT rowan.prune('0')");
        assertThat(db.sql(left)).isEqualTo("(0,0,0)");
    }

    @Test
    void aRobotThatIsDownOrStoppedShowsUntilItIsMendedAndEachTimeAfresh() {
        String down = "UPDATE rowan.robots SET last_seen = now() - '2 minutes'::interval";
        db.sql(down);
        acknowledge("robot_down");
        db.sql("SELECT rowan.prune('0')");
        assertThat(idOf("robot_down")).isNull();
        robot.take();
        db.sql(down);
        assertThat(idOf("robot_down")).isNotNull();
        robot.take();
        assertThat(idOf("robot_down")).isNull();

        db.sql("SELECT rowan.stop_robots()");
        assertThat(idOf("stop_left_on")).isNull();
        db.sql("UPDATE rowan.fleet SET stop_for = '0'");
        assertThat(db.sql("SELECT (kind, home, task_id, urgent) FROM rowan.alerts"))
                .isEqualTo("(stop_left_on,default,,f)");
        db.sql("SELECT rowan.start_robots()");
        assertThat(db.sql("SELECT count(*) FROM rowan.alerts")).isEqualTo("0");
        assertThat(db.sql("SELECT count(cleared_at) FROM rowan.alert_log")).isEqualTo("3");
    }

    @Test
    void aBatteryTooLowToSearchShowsUntilItIsWellAboveTheLimit() {
        TestRobot real = db.robot("real");
        for (double charge : new double[] {0.1, 0.16, 0.3}) {
            real.charge = charge;
            await().until(
                            () -> db.sql("SELECT battery FROM rowan.robots WHERE name = 'real'"),
                            String.valueOf(charge)::equals);
            assertThat(idOf("battery_low") != null).as("at " + charge).isEqualTo(charge < 0.2);
        }
    }
}
