package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.value.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Three homes, in which anything happens in any order. The test keeps its own account of what happened and of what carers saw,
 * and judges by that alone. Time passes by moving the stored times back. The long form is -Dalarms.seeds=200.
 */
class NoAlarmLostTest {
    private static final List<String> HOMES = List.of("A", "B", "C");
    private static final int STEPS = 600;

    /** The home and the person in focus change this often, so that a later search seldom covers up for a lost alarm. */
    private static final int EPISODE = 8;

    private static final long DELAY_SECONDS = 300;

    /** The step orders what happened; the second is on the clock that the rule's delay runs by. */
    private record Event(String home, String kind, int bed, int step, long second, String at) {}

    /** A robot said ok at a step, in a search that it had begun at an earlier one. */
    private record Ok(String home, int bed, int begun, int step) {}

    @RegisterExtension
    final TestDatabase db = new TestDatabase();

    private final List<Event> events = new ArrayList<>();
    private final List<Event> onTheWay = new ArrayList<>();

    private final List<Ok> oks = new ArrayList<>();
    private final Set<Event> alerted = new HashSet<>();
    private final Map<String, Integer> begun = new HashMap<>();
    private final Set<String> reported = new HashSet<>();
    private final Set<String> open = new HashSet<>();
    private final Map<String, SqlRobot> robots = new HashMap<>();
    private Random random;
    private int step;
    private long second;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("alarms.seeds", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyAlarmEndsInARightfulCancellationALaterOkFromItsHomeOrAnAlert(int seed) {
        random = new Random(seed);
        Schema.install(db.owner());
        db.sql("SET synchronous_commit = off; INSERT INTO rowan.rules (event, mission) VALUES ('fall', 'find_person')");
        HOMES.forEach(home -> robots.put(home, new SqlRobot(db, "r" + home, home)));
        for (step = 0; step < STEPS; step++) {
            if (step % EPISODE == 0) {
                catchUp(pick(HOMES));
            }
            anythingHappens(random.nextInt(6) == 0 ? pick(HOMES) : HOMES.get(step / EPISODE % HOMES.size()));
            look();
        }
        List.copyOf(onTheWay).forEach(this::deliver);
        for (int round = 0; round < 4; round++, step++) {
            pass(round == 0 ? 0 : 301);
            HOMES.forEach(this::catchUp);
            look();
        }

        assertThat(db.sql("SELECT count(*) FROM rowan.tasks WHERE finished_at IS NULL"))
                .isEqualTo("0");
        Map<String, List<Event>> fates = events.stream()
                .filter(event -> !event.kind().equals("bed_return"))
                .collect(Collectors.groupingBy(this::fateOf));
        assertThat(fates.getOrDefault("lost", List.of())).isEmpty();
        assertThat(fates).containsKeys("ok", "alert");
    }

    private String fateOf(Event event) {
        if (event.kind().equals("sos")) {
            return alerted.contains(event) ? "alert" : "lost";
        }
        boolean exit = event.kind().equals("bed_exit");
        if (exit
                && events.stream()
                        .anyMatch(back -> back.kind().equals("bed_return")
                                && back.home().equals(event.home())
                                && back.bed() == event.bed()
                                && back.step() > event.step()
                                && back.second() <= event.second() + DELAY_SECONDS)) {
            return "cancelled";
        }
        // Someone who falls during a search may have been asked before.
        if (oks.stream()
                .anyMatch(ok -> ok.home().equals(event.home())
                        && ok.bed() == event.bed()
                        && (exit ? ok.step() : ok.begun()) >= event.step())) {
            return "ok";
        }
        return alerted.contains(event) ? "alert" : "lost";
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void anythingHappens(String home) {
        int roll = random.nextInt(100);
        if (roll < 30) {
            Event event = new Event(
                    home,
                    pick(List.of("bed_exit", "bed_exit", "bed_return", "bed_return", "fall", "fall", "fall", "sos")),
                    step / EPISODE + random.nextInt(6) / 5,
                    step,
                    second,
                    db.sql("SELECT now()"));
            events.add(event);
            onTheWay.add(event);
            if (random.nextInt(3) > 0) {
                deliver(event);
            }
        } else if (roll < 40 && !events.isEmpty()) {
            deliver(pick(onTheWay.isEmpty() || random.nextInt(3) == 0 ? events : onTheWay));
        } else if (roll < 86) {
            work(home, pick(List.of("ok", "ok", "ok", "ok", "needs_help", "needs help", "odd")));
        } else if (roll < 90) {
            pass(pick(List.of(1, 1, 2, 2, 5, 20, 400)));
        } else if (roll < 92) {
            answerIncident(home);
        } else if (roll < 95 && !open.isEmpty()) {
            String id = pick(open.stream().sorted().toList());
            assertThat(db.sql("SELECT rowan.acknowledge(?::bigint)", id)).isEqualTo("t");
            open.remove(id);
        } else if (roll < 97) {
            db.sql(
                    random.nextBoolean()
                            ? "SELECT rowan.prune('10 minutes', '0')"
                            : "DELETE FROM rowan.tasks WHERE finished_at < now()");
        } else if (roll < 98) {
            robots.get(home).restart();
        } else {
            loseClaim(robots.get(home));
        }
    }

    /** Taking an incident acknowledges its alerts. What follows from closing one is in the hub's NothingLostTest. */
    private void answerIncident(String home) {
        Json.parse(db.sql(
                        "SELECT to_json(ARRAY(SELECT id FROM rowan.alert_log WHERE home = ? AND incident_id IS NOT NULL))",
                        home))
                .forEach(id -> open.remove(id.asText()));
        db.sql(
                "SELECT count(rowan.%s(id, 'Maria')) FROM rowan.incidents WHERE home = ?"
                        .formatted(pick(List.of("take_incident", "hand_back_incident"))),
                home);
    }

    private void deliver(Event event) {
        db.sql(
                "SELECT rowan.record_event(?, jsonb_build_object('bed', ?, 'name', ?), ?, ?::timestamptz - make_interval(secs => ?), ?)",
                event.kind(),
                event.bed(),
                "p" + event.bed(),
                event.home(),
                event.at(),
                second - event.second(),
                "m" + event.step());
        onTheWay.remove(event);
    }

    private void work(String home, String outcome) {
        SqlRobot robot = robots.get(home);
        if (robot.task == null) {
            robot.take();
            begun.put(home, step);
            reported.remove(home);
        } else if (reported.add(home)) {
            robot.outcome(outcome);
            if (outcome.equals("ok")) {
                oks.add(new Ok(
                        home,
                        Integer.parseInt(robot.task.at("/params/name").asText().substring(1)),
                        begun.get(home),
                        step));
            }
        } else {
            robot.finish();
        }
    }

    private void catchUp(String home) {
        for (int idle = 0; idle < 2; idle = robots.get(home).task == null ? idle + 1 : 0) {
            work(home, "ok");
        }
    }

    private void pass(int seconds) {
        second += seconds;
        db.pass(seconds + " seconds");
    }

    /** The database goes back to before the claim, and so to before its robot fell silent. */
    private void loseClaim(SqlRobot robot) {
        Json.parse(db.sql(
                        "SELECT to_json(ARRAY(SELECT o.id FROM rowan.overdue o JOIN rowan.tasks t ON t.id = o.task_id WHERE t.state = 'active' AND t.robot = ?))",
                        robot.name))
                .forEach(id -> open.remove(id.asText()));
        db.sql("""
                SET session_replication_role = replica;
                DELETE FROM rowan.claims WHERE robot = '%1$s';
                UPDATE rowan.tasks SET state = 'pending', robot = NULL, started_at = NULL, result = NULL, lease_until = NULL WHERE state = 'active' AND robot = '%1$s';
                RESET session_replication_role""".formatted(robot.name));
    }

    /** An alert counts for an event that has arrived if it is about the same home and person, and is new or its task goes on. An sos needs its own. */
    private void look() {
        JsonNode alerts = Json.parse(db.sql("""
                SELECT coalesce(jsonb_agg(to_jsonb(a) || jsonb_build_object('who', t.params->>'name', 'over', t.finished_at IS NOT NULL)), '[]')
                FROM rowan.alerts a JOIN rowan.tasks t ON t.id = a.task_id"""));
        List<String> ids = new ArrayList<>();
        for (JsonNode alert : alerts) {
            ids.add(alert.path("id").asText());
            Stream<Event> about = events.stream()
                    .filter(event -> !onTheWay.contains(event)
                            && !alerted.contains(event)
                            && event.home().equals(alert.path("home").asText())
                            && alert.path("who").asText().equals("p" + event.bed()));
            boolean fresh = !open.contains(alert.path("id").asText());
            if (!alert.path("kind").asText().equals("sos")
                    && (fresh || !alert.path("over").asBoolean())) {
                about.filter(event -> !event.kind().equals("sos")).toList().forEach(alerted::add);
            } else if (fresh) {
                about.filter(event -> event.kind().equals("sos")).findFirst().ifPresent(alerted::add);
            }
        }
        assertThat(ids)
                .as("at step %d, no alert has gone unacknowledged", step)
                .doesNotHaveDuplicates()
                .containsAll(open);
        open.addAll(ids);
        assertThat(db.sql("""
                SELECT string_agg(l.kind, ' ') FROM rowan.alert_log l LEFT JOIN rowan.incidents i ON i.id = l.incident_id
                WHERE l.acknowledged_at IS NULL AND l.cleared_at IS NULL AND coalesce(i.state, 'closed') = 'closed'"""))
                .as("at step %d, every open alert is in an incident that is going on", step)
                .isNull();
    }
}
