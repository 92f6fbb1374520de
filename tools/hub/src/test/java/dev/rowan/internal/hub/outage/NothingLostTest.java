package dev.rowan.internal.hub.outage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.hub.model.Link;
import dev.rowan.internal.hub.model.Step;
import dev.rowan.internal.rig.HubRig;
import dev.rowan.internal.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Presses, smoke, a robot's findings, answers by old and new links, dead contacts, outages and crashes, in any order. The test
 * judges by the text of the messages alone. The long form is -Dalarms.seeds=200.
 */
@Tag("long")
@Tag("realtime")
class NothingLostTest {
    private static final int TICKS = 50;
    private static final List<String> NAMES = List.of("Maria", "Tom", "Logger");

    /** How each kind reads in a message, from the least grave to the gravest. Smoke is a matter of its own. */
    private static final Map<String, String> WORDS = Map.of(
            "sos", "SOS button", "smoke", "Smoke alarm", "needs_help", "needs help", "unresponsive", "does not answer");

    private static final List<String> BY_GRAVITY = List.of("sos", "needs_help", "unresponsive");

    @RegisterExtension
    final HubRig rig = new HubRig();

    /** The messages by whose links someone has ended an incident, or tried to. */
    private final List<Timetable.Told> endings = new ArrayList<>();

    @Test
    void everyUrgentAlertIsInAnIncidentThatSomeoneIsToldOfAndNobodyClosesOneWithoutItsWorstNews() throws Exception {
        int closed = 0;
        for (int seed = 1; seed <= Integer.getInteger("alarms.seeds", 8); seed++) {
            endings.clear();
            try (Timetable hub = new Timetable(rig, """
                    {name: Maria, ntfy: "RECEIVER/m"}, {name: Tom, webhook: "RECEIVER/t", updates: true, after: 2m}, {name: Logger, webhook: "RECEIVER/l"}""")) {
                int raised = play(hub, new Random(seed));
                assertThat(
                                rig.sql(
                                        "SELECT count(*) FROM rowan.alert_log WHERE kind <> 'rejected' AND incident_id IS NOT NULL"))
                        .as("seed %d", seed)
                        .isEqualTo(String.valueOf(raised));
                closed += judge(hub, seed);
            }
        }
        assertThat(closed).isGreaterThan(10);
    }

    private int play(Timetable hub, Random random) throws Exception {
        int raised = 0;
        for (int tick = 0; tick < TICKS; tick++) {
            hub.begin(tick, hub.isUp() ^ (random.nextInt(7) == 0));
            for (int action = random.nextInt(4); action > 0; action--) {
                int roll = random.nextInt(100);
                if (roll < 20) {
                    hub.sense(roll < 15 ? "press" : "smoke");
                    raised++;
                } else if (roll < 32 && hub.isUp()) {
                    rig.report("A", "{'outcome': '" + (roll < 27 ? "needs_help" : "unresponsive") + "'}");
                    raised++;
                } else if (roll < 85 && !hub.told.isEmpty()) {
                    answer(hub, hub.told.get(Math.max(0, hub.told.size() - 1 - random.nextInt(4))), random);
                } else if (roll >= 94) {
                    hub.restart();
                } else if (roll >= 85 && !hub.dead.remove(NAMES.get(roll % 3))) {
                    hub.dead.add(NAMES.get(roll % 3));
                }
            }
            hub.send();
        }
        hub.dead.clear();
        for (int tick = TICKS; tick < TICKS + 3; tick++) {
            hub.begin(tick, true);
            hub.send();
        }
        return raised;
    }

    private void answer(Timetable hub, Timetable.Told told, Random random) throws Exception {
        Optional<Link> link = hub.open(told.token());
        assertThat(link.isPresent() || !hub.isUp())
                .as("every link works while the database is there")
                .isTrue();
        Step.What what = told.contact().updates()
                ? List.of(Step.What.TAKE, Step.What.TAKE, Step.What.CLOSE, Step.What.CLOSE, Step.What.HAND_BACK)
                        .get(random.nextInt(5))
                : Step.What.ACKNOWLEDGE;
        if (link.isPresent()) {
            Step step = new Step(
                    what,
                    told.contact().name(),
                    link.get().message().key(),
                    link.get().message().news(),
                    "helped",
                    null,
                    null);
            if (hub.step(link.get().incident(), step) == Step.Answer.DONE
                    && (what == Step.What.CLOSE || what == Step.What.ACKNOWLEDGE)) {
                endings.add(told);
            }
        }
    }

    /** Gives the number of closed incidents. */
    private int judge(Timetable hub, int seed) throws Exception {
        JsonNode incidents = Json.parse(rig.sql("""
                SELECT coalesce(jsonb_agg(jsonb_build_object('closed_by', closed_by,
                    'kinds', ARRAY(SELECT kind FROM rowan.alert_log WHERE incident_id = i.id), 'tokens', ARRAY(SELECT token FROM rowan.deliveries WHERE incident_id = i.id))), '[]')
                FROM rowan.incidents i"""));
        for (JsonNode incident : incidents) {
            String kinds = incident.path("kinds").toString();
            List<String> worst = Stream.concat(
                            BY_GRAVITY.stream().filter(kinds::contains).reduce((lesser, graver) -> graver).stream(),
                            Stream.of("smoke").filter(kinds::contains))
                    .map(WORDS::get)
                    .toList();
            Predicate<Timetable.Told> tellsTheWorst =
                    told -> incident.path("tokens").toString().contains(told.token())
                            && worst.stream()
                                    .allMatch((told.notice().title()
                                            + told.notice().body())::contains);
            assertThat(hub.told.stream()
                            .filter(told -> incident.path("tokens").toString().contains(told.token())))
                    .as("seed %d: someone is told of %s", seed, kinds)
                    .anyMatch(tellsTheWorst);
            if (incident.hasNonNull("closed_by")) {
                assertThat(endings)
                        .as("seed %d: whoever closed %s had seen it", seed, kinds)
                        .anyMatch(tellsTheWorst.and(told -> told.contact()
                                .name()
                                .equals(incident.path("closed_by").asText())));
            }
        }
        return (int) incidents
                .valueStream()
                .filter(incident -> incident.hasNonNull("closed_by"))
                .count();
    }
}
