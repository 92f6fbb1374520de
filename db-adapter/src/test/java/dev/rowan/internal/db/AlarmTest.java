package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.run.Threads;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlarmTest {
    @RegisterExtension
    final TestDatabase db = TestDatabase.installed();

    private TestRobot robot;

    @BeforeEach
    void offerTheAlarm() {
        db.mission(
                "find_person",
                "<Sequence><Work _while='@go != 1'/><Report key='outcome' value='{@outcome}'/></Sequence>",
                "go=0");
        robot = db.robot("Robo");
    }

    private String states() {
        return db.sql("SELECT string_agg(state, ' ' ORDER BY id) FROM rowan.tasks");
    }

    @Test
    void aReturnWithinTheDelayCancelsAndRepeatsQueueNothingMore() {
        db.sql("SELECT rowan.record_event('bed_exit') FROM generate_series(1, 3)");
        db.awaitState(db.submit("'quick'"), "succeeded");
        assertThat(states()).isEqualTo("pending succeeded");

        db.sql("SELECT rowan.record_event('bed_return'), rowan.record_event('bed_exit')");
        assertThat(states()).isEqualTo("cancelled succeeded pending");
        assertThat(db.alerts()).isEmpty();
    }

    @Test
    void theAlarmRunsAfterItsDelayAndALateReturnDoesNotCancelIt() {
        db.sql("UPDATE rowan.rules SET delay = '1 second'");
        db.sql("SELECT rowan.record_event('bed_exit')");
        db.awaitState(1, "active");
        db.sql("SELECT rowan.record_event('bed_return'), rowan.record_event('bed_exit')");

        assertThat(states()).isEqualTo("active");
        assertThat(db.task(1, "started_at - created_at >= '1 second'")).isEqualTo("true");
    }

    @Test
    void eachBedHasItsOwnAlarm() {
        db.sql("UPDATE rowan.rules SET per = 'bed'");
        db.sql("SELECT rowan.record_event('bed_exit', '{\"bed\": 1}'), rowan.record_event('bed_exit', '{\"bed\": 2}')");
        db.sql("SELECT rowan.record_event('bed_return', '{\"bed\": 2}'), rowan.record_event('bed_return')");

        assertThat(states()).isEqualTo("pending cancelled");
    }

    @Test
    void anExitThatRacesAReturnIsNotDroppedAsARepeat() throws Exception {
        db.sql("SELECT rowan.record_event('bed_exit')");
        try (Connection returning = db.owner().connect()) {
            returning.setAutoCommit(false);
            Database.call(returning, "SELECT rowan.record_event('bed_return')");
            FutureTask<?> exit = new FutureTask<>(() -> db.owner().call("SELECT rowan.record_event('bed_exit')"));
            Threads.start("exit", exit);
            await().until(() -> exit.isDone()
                    || !db.sql("SELECT count(*) FROM pg_locks WHERE NOT granted")
                            .equals("0"));
            returning.commit();
            exit.get();
        }
        assertThat(states()).isEqualTo("cancelled pending");
    }

    @Test
    void everyOutcomeButOkAlertsUntilItIsAcknowledged() {
        for (String outcome : List.of("ok", "needs_help", "unresponsive", "not_found")) {
            db.sql("SELECT rowan.set_fact('outcome', to_jsonb(?::text))", outcome);
            db.awaitState(db.submit("'find_person', '{\"go\": 1}'"), "succeeded");
        }
        assertThat(db.alerts()).isEqualTo("2:needs_help 3:unresponsive 4:not_found");

        assertThat(db.sql("SELECT rowan.acknowledge_alert(3)")).isEqualTo("1");
        assertThat(db.alerts()).isEqualTo("2:needs_help 4:not_found");
    }

    @Test
    void anyMissionCanRaiseAnAlertOfItsOwn() {
        db.mission("door", "<Report key='alert' value='the door is open'/>");
        await().until(() -> db.sql("SELECT missions::text FROM rowan.robots").contains("door"));
        db.awaitState(db.submit("'door'"), "succeeded");
        assertThat(db.sql("SELECT kind || ': ' || reason FROM rowan.alerts")).isEqualTo("reported: the door is open");
    }

    @Test
    void failedAndRejectedAlarmsAlertButOrdinaryTasksDoNot() {
        db.mission("broken", "<Script code='x := 1; x = x .. missing'/>");
        await().until(() -> db.sql("SELECT missions::text FROM rowan.robots").contains("broken"));
        db.sql("INSERT INTO rowan.rules (event, mission) VALUES ('fall', 'broken'), ('fall', 'unheard_of')");
        db.sql("SELECT rowan.record_event('fall')");
        db.awaitState(db.submit("'broken'"), "failed");

        assertThat(db.alerts()).isEqualTo("1:failed 2:rejected");
        assertThat(db.task(1, "result->>'reason'")).contains("broken.xml:1", "'missing'");
    }

    @Test
    void anAlarmThatNobodyTakesAlertsWithEveryRobotDownAndStaysOnTheList() throws Exception {
        robot.close();
        db.sql("UPDATE rowan.fleet SET take_within = '300 ms'");
        long task = db.submit("'find_person'");

        await().until(db::alerts, "1:not_taken"::equals);
        db.robot("Robo");
        db.awaitState(task, "active");
        assertThat(db.alerts()).isEqualTo("1:not_taken");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT rowan.stop_robots()",
                "SELECT rowan.stop_robots('Robo')",
                "NOTIFY global_stop",
                "NOTIFY \"stop_robotRobo\"",
                "NOTIFY stop_robotRobo"
            })
    void aStopHaltsAlertsAndIsLatchedUntilStartRobots(String stop) throws Exception {
        long alarm = db.submit("'find_person'");
        robot.awaitLog("start");
        db.sql(stop);

        robot.awaitLog("start", "halt");
        assertThat(robot.braked).isTrue();
        db.awaitState(alarm, "cancelled");
        assertThat(db.alerts()).isEqualTo("1:stopped");

        robot.close();
        TestRobot restarted = db.robot("Robo");
        long waiting = db.submit("'quick'");
        db.sql("NOTIFY global_start");
        await().during(Duration.ofMillis(300))
                .until(() -> restarted.braked && db.task(waiting, "state").equals("pending"));
        db.sql("SELECT rowan.start_robots()");
        db.awaitState(waiting, "succeeded");
        assertThat(restarted.braked).isFalse();
    }

    @Test
    void aStopForOneRobotLeavesTheOthersAndAGlobalOneBindsNewcomers() {
        TestRobot other = db.robot("other");
        db.sql("SELECT rowan.stop_robots('Robo')");
        db.awaitState(db.submit("'quick'"), "succeeded");
        assertThat(other.braked).isFalse();

        db.sql("SELECT rowan.stop_robots()");
        assertThat(db.robot("new").braked).isTrue();
    }

    @Test
    void aStopThatIsReleasedAtOnceDoesNotComeBack() {
        db.sql("SELECT rowan.stop_robots(), rowan.start_robots()");
        robot.awaitJournal("released");

        db.awaitState(db.submit("'quick'"), "succeeded");
    }
}
