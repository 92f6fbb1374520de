package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Many robots and tasks under random faults. The long form is -Dsoak.robots=20 -Dsoak.tasks=2000. */
@Tag("long")
@Tag("realtime")
class FleetSoakTest {
    private static final int ROBOTS = Integer.getInteger("soak.robots", 5);
    private static final int TASKS = Integer.getInteger("soak.tasks", 150);
    private static final int BATCH = 10;

    @RegisterExtension
    final TestDatabase db = new TestDatabase();

    private final Random random = new Random(Long.getLong("soak.seed", 1));
    private final Cable[] cables = new Cable[ROBOTS];
    private final TestRobot[] robots = new TestRobot[ROBOTS];
    private final Map<String, Integer> faults = new TreeMap<>();
    private EmbeddedDatabase server;
    private String password;

    private String sql(String sql) throws SQLException {
        return server.database().call(sql).orElse(null);
    }

    private void start(int index) {
        cables[index] = db.closeLater(new Cable(server.port()));
        robots[index] = db.robot(
                "r" + index,
                Database.at("jdbc:postgresql://127.0.0.1:" + cables[index].port() + "/postgres", "postgres", password));
    }

    @Test
    void everyTaskEndsExactlyOnceAndNeverHasTwoHolders() throws Exception {
        Path folder = db.folder().resolve("server");
        db.closeLater(() -> server.close());
        server = EmbeddedDatabase.open(folder);
        password = Files.readString(server.passwordFile()).strip();
        db.mission(
                "job",
                "<Sequence><Sleep msec='{ms}'/><Report key='n' value='{n}'/><Sleep msec='{ms}'/></Sequence>",
                "ms",
                "n");
        IntStream.range(0, ROBOTS).forEach(this::start);
        sql("""
                UPDATE rowan.fleet SET lease = '2 seconds';
                CREATE TABLE history (id bigint, old text, new text);
                CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO public.history VALUES (NEW.id, OLD.state, NEW.state); RETURN NULL; END';
                CREATE TRIGGER note AFTER UPDATE OF state ON rowan.tasks FOR EACH ROW EXECUTE FUNCTION note()""");
        for (int submitted = 0; submitted < TASKS; submitted += BATCH) {
            for (int n = submitted; n < submitted + BATCH; n++) {
                sql("SELECT rowan.submit_task('job', '{\"ms\": %d, \"n\": %d}', %d)"
                        .formatted(100 + random.nextInt(150), n, random.nextInt(3)));
            }
            Thread.sleep(random.nextInt(400));
            injectFault(submitted);
            if (submitted % 500 == 100) {
                faults.merge("server crash", 1, Integer::sum);
                server = ServerCrash.crashAndReopen(server, folder, () -> {});
            }
        }
        Stream.of(cables).forEach(Cable::mend);

        await().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(300))
                .until(() -> sql("SELECT count(*) FROM rowan.tasks WHERE finished_at IS NULL")
                        .equals("0"));
        System.out.println(faults + " "
                + sql("SELECT json_object_agg(state, n) FROM (SELECT state, count(*) n FROM rowan.tasks GROUP BY 1) s")
                + ", claims: " + sql("SELECT count(*) FROM rowan.claims") + ", deaths: "
                + sql("SELECT sum(deaths) FROM rowan.tasks"));
        assertThat(
                        sql(
                                "SELECT count(*) || ' ' || count(DISTINCT id) FROM history WHERE new NOT IN ('pending', 'active')"))
                .isEqualTo(TASKS + " " + TASKS);
        assertThat(sql("SELECT count(*) FROM history WHERE old = new OR old NOT IN ('pending', 'active')"))
                .isEqualTo("0");
        assertThat(sql(
                        "SELECT count(*) FROM rowan.claims a JOIN rowan.claims b ON a.task_id = b.task_id AND a.token < b.token "
                                + "AND (a.claimed_at, a.ended_at) OVERLAPS (b.claimed_at, b.ended_at)"))
                .isEqualTo("0");
        assertThat(sql(
                        "SELECT count(*) FROM rowan.tasks WHERE NOT coalesce(state = 'cancelled' OR (state = 'failed' AND deaths = 3) "
                                + "OR (state = 'succeeded' AND result->'n' = params->'n'), false)"))
                .isEqualTo("0");
        assertThat(Integer.parseInt(sql("SELECT sum(deaths) FROM rowan.tasks")))
                .as("robots died holding tasks")
                .isPositive();
    }

    private void injectFault(int submitted) throws Exception {
        int any = random.nextInt(ROBOTS);
        int victim = Integer.parseInt(sql(
                "SELECT coalesce((SELECT substr(robot, 2) FROM rowan.tasks WHERE state = 'active' ORDER BY started_at DESC LIMIT 1), '"
                        + any + "')"));
        String fault =
                List.of("kill", "cut", "half-open", "mend", "mend", "cancel").get(random.nextInt(6));
        faults.merge(fault, 1, Integer::sum);
        switch (fault) {
            case "kill" -> {
                robots[victim].kill(cables[victim]);
                start(victim);
            }
            case "cut" -> cables[victim].cut();
            case "half-open" -> cables[victim].goHalfOpen();
            case "mend" ->
                IntStream.range(0, ROBOTS).filter(i -> i % 3 == victim % 3).forEach(i -> cables[i].mend());
            default -> sql("SELECT rowan.cancel_task(" + (submitted + 1 + random.nextInt(BATCH)) + ")");
        }
    }
}
