package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.run.Threads;
import dev.rowan.internal.schedule.Task;
import dev.rowan.internal.text.UserFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
@Tag("realtime")
class FaultTest {
    @RegisterExtension
    final TestDatabase db = new TestDatabase();

    private Cable cable;

    private TestRobot cabled(String name) {
        cable = db.cable();
        TestRobot robot = db.robot(name, db.via(cable.port()));
        db.sql("UPDATE rowan.fleet SET lease = '2 seconds'");
        return robot;
    }

    private void awaitCheckpoint() {
        await().until(() -> db.sql("SELECT count(*) FROM rowan.checkpoints").equals("1"));
    }

    @Test
    void aKilledRobotsTaskGoesOnAtAnotherFromItsCheckpoint() throws Exception {
        TestRobot first = cabled("a");
        long task = db.submit("'wait', priority => 1");
        awaitCheckpoint();
        first.kill(cable);
        await().until(db::alerts, "1:silent"::equals);

        db.robot("b").awaitLog("start");
        assertThat(db.task(task, "state, robot, deaths")).isEqualTo("(active,b,1)");
    }

    @Test
    void aRestartedRobotStartsAfreshIfTheFileHasChangedAndSaysSo() throws Exception {
        TestRobot first = cabled("a");
        long task = db.submit("'wait'");
        awaitCheckpoint();
        first.kill(cable);
        db.mission("wait", "<Sequence><Mark text='changed'/><Mark text='from the top'/></Sequence>");
        TestRobot second = db.robot("a");

        second.awaitLog("changed", "from the top");
        second.awaitJournal("starts afresh");
        db.awaitState(task, "succeeded");
        assertThat(db.sql("SELECT kind FROM rowan.findings")).isEqualTo("restarted");
    }

    @Test
    void anUnsafeActionIsNotRepeatedHoweverSoonTheCrashComes() throws Exception {
        db.mission("dose", "<Dose/>");
        TestRobot first = cabled("a");
        long task = db.submit("'dose'");
        first.awaitLog("start");
        first.kill(cable);
        TestRobot second = db.robot("a");

        db.awaitState(task, "failed");
        assertThat(second.log).isEmpty();
    }

    @Test
    void aTaskThatKeepsKillingRobotsFailsWithAnAlert() throws Exception {
        TestRobot robot = cabled("a");
        long task = db.submit("'wait'");
        for (int death = 0; death < 3; death++) {
            List<String> log = robot.log;
            await().until(() -> log.contains("start"));
            robot.kill(cable);
            robot = cabled("a");
        }

        db.awaitState(task, "failed");
        assertThat(db.alerts()).isEqualTo("1:failed");
    }

    private void reportWhileAway() {
        db.mission("report", """
                <Sequence>
                  <Mark text="begun"/><Sleep msec="700"/>
                  <LoopInt queue="1;2;3;4" value="{n}"><Report key="n" value="{n}"/></LoopInt>
                  <Report key="outcome" value="needs_help"/>
                </Sequence>""");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void reportsMadeDuringAnOutageArriveOnceAndInOrder(boolean halfOpen) {
        reportWhileAway();
        TestRobot robot = cabled("a");
        db.sql("""
                CREATE TABLE seen (id serial, n text);
                CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO public.seen (n) VALUES (NEW.result->>''n''); RETURN NULL; END';
                CREATE TRIGGER note AFTER UPDATE OF result ON rowan.tasks FOR EACH ROW EXECUTE FUNCTION note()""");
        long task = db.submit("'report'");
        robot.awaitLog("begun");
        (halfOpen ? (Runnable) cable::goHalfOpen : (Runnable) cable::cut).run();
        robot.awaitJournal("succeeded");
        robot.awaitJournal("out of reach");
        assertThat(db.task(task, "state")).isEqualTo("active");

        cable.mend();
        db.awaitState(task, "succeeded");
        assertThat(db.sql("SELECT string_agg(n, '' ORDER BY id) FROM seen")).isEqualTo("123444");
        assertThat(robot.log).containsExactly("begun");
        await().until(() -> {
            db.sql("NOTIFY global_stop");
            return robot.braked;
        });
    }

    @Test
    void theOutboxOutlastsACrashAndAReplayChangesNothing() throws Exception {
        reportWhileAway();
        TestRobot first = cabled("a");
        long task = db.submit("'report'");
        first.awaitLog("begun");
        cable.cut();
        first.awaitJournal("succeeded");
        first.close();
        Map<Path, byte[]> letters = UserFiles.under(db.folder().resolve("a"), ".*json").stream()
                .collect(Collectors.toMap(file -> file, file -> UserFiles.bytes(file, 1 << 20)));

        for (int delivery = 0; delivery < 2; delivery++) {
            letters.forEach(UserFiles::write);
            try (TestRobot next = db.robot("a")) {
                assertThat(db.task(task, "state, deaths, result->>'n'")).isEqualTo("(succeeded,0,4)");
                assertThat(next.log).isEmpty();
            }
        }
        assertThat(db.sql("SELECT count(*) FROM rowan.findings")).isEqualTo("0");
    }

    @Test
    void aFormerHolderCannotWriteButItsCallForHelpIsNotLost() {
        reportWhileAway();
        TestRobot first = cabled("a");
        long task = db.submit("'report'");
        first.awaitLog("begun");
        cable.cut();
        first.awaitJournal("succeeded");
        Path own = db.folder().resolve("own");
        UserFiles.write(
                own.resolve("report.xml"),
                "<root BTCPP_format='4'><BehaviorTree><Work/></BehaviorTree></root>".getBytes(StandardCharsets.UTF_8));
        db.closeLater(new TestRobot("b", db.owner(), own, db.folder().resolve("b")))
                .awaitLog("start");
        cable.mend();

        await().until(db::alerts, "1:needs_help"::equals);
        await().until(() -> first.tasks.backlog() == 0);
        assertThat(db.task(task, "state, robot, result")).isEqualTo("(active,b,)");
    }

    @Test
    void tasksAndStopsThatComeWithoutANotificationAreFoundAnyway() {
        TestRobot robot = db.robot("a");
        db.sql("SET session_replication_role = replica");
        db.awaitState(db.submit("'quick'"), "succeeded");
        db.sql("UPDATE rowan.robots SET stopped = true");

        await().until(() -> robot.braked);
    }

    @Test
    void aDamagedOrUnstorableReportBlocksNothing() throws Exception {
        db.robot("a").close();
        try (Stream<Path> outbox = Files.list(db.folder().resolve("a"))) {
            Files.writeString(
                    outbox.findFirst().orElseThrow().resolve("000000000000000001.json"), "{\"format\": 1, \"ki");
        }
        TestRobot robot = db.robot("a");
        robot.awaitJournal("could not be delivered");
        Task task = robot.tasks.startLocal("quick", 0, "test", Task.Kind.OWN);
        task.result(Map.of("text", "nul\0 and \\u0000"));
        task.finish(Task.Ending.SUCCEEDED, null);

        db.awaitState(1, "succeeded");
        assertThat(db.task(1, "result->>'text'")).isEqualTo("nul\ufffd and \\u0000");
    }

    @Test
    void twoRobotsStartAtOnceOnAnEmptyDatabaseAndRaceWithoutSharingATask() {
        db.mission("mark", "<Mark text='{n}'/>", "n");
        List<CompletableFuture<TestRobot>> starting = Stream.of("a", "b")
                .map(name -> CompletableFuture.supplyAsync(() -> db.robot(name), work -> Threads.start(name, work)))
                .toList();
        List<TestRobot> robots = starting.stream().map(CompletableFuture::join).toList();
        db.sql("SELECT count(rowan.submit_task('mark', jsonb_build_object('n', n))) FROM generate_series(1, 100) n");

        await().until(() -> db.sql("SELECT count(*) FROM rowan.tasks WHERE state = 'succeeded'")
                .equals("100"));
        assertThat(robots).allMatch(robot -> !robot.log.isEmpty());
        assertThat(robots.stream().flatMap(robot -> robot.log.stream()))
                .hasSize(100)
                .doesNotHaveDuplicates();
        assertThat(db.sql("SELECT max(version::int) FROM rowan.flyway_schema_history"))
                .isEqualTo(String.valueOf(Schema.VERSION));
    }

    @Test
    void aSecondProcessOfTheSameNameIsRefusedHereAndReplacesTheFirstFromElsewhere() {
        TestRobot first = db.robot("a");
        assertThatThrownBy(() -> db.robot("a")).hasMessageContaining("already running");
        db.awaitState(db.submit("'quick'"), "succeeded");
        assertThat(first.fatal).isNull();

        db.closeLater(new TestRobot("a", db.owner(), db.missions(), db.folder().resolve("elsewhere")));
        await().untilAsserted(() -> assertThat(first.fatal).contains("another process now serves as a"));
    }
}
