package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SchedulingTest {
    @RegisterExtension
    final TestDatabase db = TestDatabase.installed();

    @Test
    void tasksRunByPriorityAndThenByAge() {
        db.mission("mark", "<Mark text='{n}'/>", "n");
        TestRobot robot = db.robot("a");
        db.sql(
                "SELECT count(rowan.submit_task('mark', jsonb_build_object('n', n), p)) FROM (VALUES (1, 0), (2, 5), (3, -1), (4, 5)) v(n, p)");

        robot.awaitLog("2", "4", "1", "3");
        db.awaitState(3, "succeeded");
        assertThat(db.task(3, "robot, percent, started_at <= finished_at")).isEqualTo("(a,100,t)");
    }

    @Test
    void aPreemptedMissionGoesOnWhereItWasOnTheVersionItBeganWith() {
        TestRobot robot = db.robot("a");
        long low = db.submit("'wait'");
        robot.awaitLog("begun", "start");
        db.mission("wait", "<Mark text='new version'/>");
        robot.awaitJournal("wait was updated");
        db.awaitState(db.submit("'quick', priority => 1"), "succeeded");

        robot.awaitLog("begun", "start", "halt", "start");
        db.sql("SELECT rowan.set_fact('go', '1')");
        db.awaitState(low, "succeeded");
        assertThat(db.task(low, "result->>'waited', deaths")).isEqualTo("(true,0)");
    }

    @Test
    void anIdleRobotIsPreferredToPreemptingABusyOne() {
        TestRobot busy = db.robot("a");
        db.submit("'wait'");
        busy.awaitLog("begun", "start");
        db.robot("b");
        long urgent = db.submit("'quick', priority => 9");

        db.awaitState(urgent, "succeeded");
        assertThat(db.task(urgent, "robot")).isEqualTo("b");
        assertThat(busy.log).doesNotContain("halt");
    }

    @Test
    void cancelWorksOnPendingAndActiveTasks() {
        TestRobot robot = db.robot("a");
        long active = db.submit("'wait'");
        robot.awaitLog("begun", "start");
        long pending = db.submit("'wait'");

        assertThat(db.sql(
                        "SELECT rowan.cancel_task(?) AND rowan.cancel_task(?) AND NOT rowan.cancel_task(99)",
                        pending,
                        active))
                .isEqualTo("t");
        db.awaitState(db.submit("'quick'"), "succeeded");
        assertThat(robot.log).containsExactly("begun", "start", "halt");
        assertThat(db.sql("SELECT string_agg(state, ' ' ORDER BY id) FROM rowan.tasks"))
                .isEqualTo("cancelled cancelled succeeded");
    }

    @Test
    void aTaskWaitsForTheRobotThatItNames() throws Exception {
        db.robot("a").close();
        db.robot("b");
        long named = db.submit("'quick', robot => 'a'");
        db.awaitState(db.submit("'quick'"), "succeeded");

        assertThat(db.task(named, "state")).isEqualTo("pending");
        db.robot("a");
        db.awaitState(named, "succeeded");
    }

    @Test
    void badTasksAreRejectedWithTheReasonAndPreemptNothing() {
        db.mission("mark", "<Mark text='{number}'/>", "number");
        TestRobot robot = db.robot("a");
        db.submit("'wait'");
        robot.awaitLog("begun", "start");

        Map.of(
                        "'fly', '{}'",
                        "no registered robot offers",
                        "'mark', '[1]'",
                        "must be a JSON object",
                        "'mark', '{}'",
                        "'number' (integer) is missing",
                        "'mark', '{\"number\": \"many\"}'",
                        "not a whole number",
                        "'mark', '{\"numbr\": 1}'",
                        "did you mean 'number'?")
                .forEach((arguments, reason) -> {
                    long task = db.submit(arguments + ", 5");
                    db.awaitState(task, "rejected");
                    assertThat(db.task(task, "result->>'reason'")).contains(reason);
                });
        assertThat(robot.log).containsExactly("begun", "start");
    }

    @Test
    void aLocalTriggerPreemptsEvenWithoutTheDatabaseAndIsRecordedLater() {
        Cable cable = db.cable();
        TestRobot robot = db.robot("a", db.via(cable.port()));
        long interrupted = db.submit("'wait'");
        robot.awaitLog("begun", "start");
        cable.cut();
        robot.awaitJournal("out of reach");
        robot.bumper.set(true);

        robot.awaitLog("begun", "start", "halt", "start");
        cable.mend();
        db.awaitState(interrupted + 1, "succeeded");
        assertThat(db.task(interrupted + 1, "mission, cause, robot")).isEqualTo("(quick,bumper,a)");
        assertThat(db.task(interrupted, "state")).isEqualTo("active");
    }

    @Test
    void anAlarmOutranksRoutineChargingWhateverItsPriorityAndOtherTasksDoNot() {
        db.mission("charge", "<Sequence><Mark text='docked'/><Sleep msec='600000'/></Sequence>");
        db.mission("mark", "<Mark text='ordinary'/>");
        TestRobot robot = db.robot("a");
        db.sql("UPDATE rowan.fleet SET alarm_missions = '{wait}'");
        robot.lowBattery.set(true);
        robot.awaitLog("docked");
        long ordinary = db.submit("'mark'");
        long alarm = db.submit("'wait'");
        robot.awaitLog("docked", "begun", "start");
        db.sql("SELECT rowan.set_fact('go', '1')");
        db.awaitState(alarm, "succeeded");
        robot.awaitJournal("the low_battery task goes on from its checkpoint");
        assertThat(db.task(ordinary, "state")).isEqualTo("pending");
    }

    @Test
    void routineChargingWaitsForARunningAlarm() {
        db.mission("charge", "<Mark text='docked'/>");
        TestRobot robot = db.robot("a");
        long alarm = db.submit("'wait', priority => 1");
        robot.awaitLog("begun", "start");
        robot.lowBattery.set(true);
        db.awaitState(alarm + 1, "active");
        db.sql("SELECT rowan.set_fact('go', '1')");
        db.awaitState(alarm + 1, "succeeded");
        assertThat(db.task(alarm, "state, requeued_at")).isEqualTo("(succeeded,)");
    }

    @Test
    void missionsComeChangeBreakAndGoWhileItRuns() throws IOException {
        TestRobot robot = db.robot("a");
        db.mission("late", "<Mark text='first'/>");
        await().until(() -> db.sql("SELECT missions::text FROM rowan.robots").equals("{late,quick,wait}"));
        db.mission("late", "<Mrak text='broken'/>");
        await().until(() -> db.sql("SELECT problems::text FROM rowan.robots").contains("did you mean 'Mark'?"));
        db.submit("'late'");
        robot.awaitLog("first");

        db.submit("'wait'");
        long stranded = db.submit("'late'");
        Files.delete(db.missions().resolve("late.xml"));
        db.awaitState(stranded, "rejected");
    }

    @Test
    void factsSettingsAndTablesReachOnlyTheKeysThatAMissionAsksFor() {
        db.mission("read", """
                <Sequence>
                  <Script code="outcome := 'needs_help'"/>
                  <WaitValueUpdate entry="@in_bed"><Report key="in_bed" value="{@in_bed}"/></WaitValueUpdate>
                  <Report key="kept" value="{outcome}"/><Report key="speed" value="{@speed}"/><Report key="room" value="{@user_room}"/>
                  <GetField from="{@places}" field="0.name" value="{first}"/><Report key="first" value="{first}"/>
                </Sequence>""");
        db.robot("a");
        db.sql(
                "INSERT INTO rowan.settings VALUES ('a', 'speed', '0.3'), (NULL, 'speed', '0.5'), ('b', 'speed', '0.1')");
        db.sql("INSERT INTO rowan.places (name, x, y) VALUES ('hall', 1, 2)");
        db.sql("SELECT rowan.set_user_position('bath'), rowan.set_fact('speed', '9'), rowan.set_fact('places', '[]')");
        long task = db.submit("'read'");
        db.awaitState(task, "active");
        db.sql("SELECT rowan.set_fact('outcome', '\"ok\"'), rowan.set_fact('in_bed', 'true')");

        db.awaitState(task, "succeeded");
        assertThat(Json.parse(db.task(task, "result")))
                .isEqualTo(
                        Json.parse(
                                "{\"in_bed\": true, \"kept\": \"needs_help\", \"speed\": 0.3, \"room\": \"bath\", \"first\": \"hall\"}"));
    }

    @Test
    void onlyGrantedFunctionsAreCalledAndValuesStayValues() {
        db.mission("call", """
                <Sequence>
                  <CallFunction function="{@function}" arg1="{@who}" arg2="2" rows="{rows}" count="{count}" value="{value}"/>
                  <GetField from="{rows}" field="1.n" value="{n}"/>
                  <Report key="value" value="{value}"/><Report key="n" value="{n}"/><Report key="count" value="{count}"/>
                </Sequence>""");
        db.robot("a");
        db.sql(
                "CREATE FUNCTION doses(who text, most int) RETURNS TABLE (person text, n int) LANGUAGE sql AS 'SELECT who, generate_series(1, most)'");
        db.sql("SELECT rowan.set_fact('who', to_jsonb(?::text))", "x'); DROP TABLE rowan.tasks; --");
        for (String function : List.of("doses", "pg_catalog.repeat", "doses('a', 1); --")) {
            db.sql("SELECT rowan.set_fact('function', to_jsonb(?::text))", function);
            db.awaitState(db.submit("'call'"), "failed");
        }
        assertThat(db.task(1, "result->>'reason'")).contains("GRANT EXECUTE");

        db.sql("GRANT EXECUTE ON FUNCTION doses TO rowan_robot");
        db.sql("SELECT rowan.set_fact('function', '\"public.doses\"')");
        long task = db.submit("'call'");
        db.awaitState(task, "succeeded");
        assertThat(db.task(task, "result"))
                .isEqualTo("{\"n\": 2, \"count\": 2, \"value\": \"x'); DROP TABLE rowan.tasks; --\"}");
    }

    @Test
    void aSlowFunctionNeitherBlocksTheTickNorOutlivesAHalt() {
        db.mission(
                "call",
                "<Parallel><CallFunction function='slow' timeout='600'/><Delay delay_msec='300'><Mark text='ticked'/></Delay></Parallel>");
        TestRobot robot = db.robot("a");
        db.sql(
                "CREATE FUNCTION slow() RETURNS void LANGUAGE sql AS 'SELECT pg_sleep(300)'; GRANT EXECUTE ON FUNCTION slow TO rowan_robot");
        Callable<String> sleepers = () -> db.sql(
                "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()");
        long task = db.submit("'call'");

        robot.awaitLog("ticked");
        await().until(sleepers, "1"::equals);
        db.sql("SELECT rowan.cancel_task(?)", task);
        await().until(sleepers, "0"::equals);
    }
}
