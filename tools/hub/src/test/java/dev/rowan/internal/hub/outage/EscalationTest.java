package dev.rowan.internal.hub.outage;

import dev.rowan.internal.hub.model.Link;
import dev.rowan.internal.hub.model.Step;
import dev.rowan.internal.rig.HubRig;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * One table of cases for the escalation in SQL and the one in the hub. Each must give the same messages with the database there
 * throughout, with it away throughout, and with an outage and a crash of the hub in between.
 */
@Tag("long")
@Tag("realtime")
class EscalationTest {
    private static final int TICKS = 14;

    private static final String CONTACTS = """
            {name: Maria, ntfy: "RECEIVER/m"}, {name: Tom, webhook: "RECEIVER/t", updates: true, after: 2m}, {name: Logger, webhook: "RECEIVER/l", after: 5m}""";

    /** A rule, what happens at which minute, and who is told when. "!" is an alarm, and "~" is quiet. A round takes nine minutes. */
    private static final String CASES = """
            contacts are rung in turn, and round again | 0 press | 0 Maria!, 2 Tom!, 5 Logger!, 9 Maria!, 11 Tom!
            more presses ring nobody again | 0 press, 0 press, 1 press, 3 Maria closes | 0 Maria!, 2 Tom!, 3 Tom~
            nobody else is woken once someone is going | 0 press, 1 Maria takes, 4 Maria closes | 0 Maria!
            whoever was woken hears who is going, and how it ended | 0 press, 3 Tom takes, 6 Tom closes | 0 Maria!, 2 Tom!, 3 Maria~, 6 Maria~
            the second to answer changes nothing | 0 press, 3 Tom takes, 3 Maria takes, 4 Maria returns, 5 Maria closes | 0 Maria!, 2 Tom!, 3 Maria~, 5 Tom~
            it rings again if nobody arrives | 0 press, 1 Maria takes | 0 Maria!, 11 Maria!, 13 Tom!
            it rings again when it is handed back | 0 press, 1 Maria takes, 3 Maria returns, 6 Tom takes | 0 Maria!, 3 Maria!, 5 Tom!, 6 Maria~
            a new press rings for whoever is going, and a stuck button not each time | 0 press, 1 Maria takes, 2 press, 3 press, 4 press, 8 press, 9 Maria closes | 0 Maria!, 2 Maria!, 8 Maria!
            another kind of alarm rings for those who were rung | 0 press, 1 smoke, 3 Tom takes, 4 Tom closes | 0 Maria!, 1 Maria!, 2 Tom!, 3 Maria~, 4 Maria~
            news that the closer has not seen keeps it going | 0 press, 1 Maria takes, 2 smoke, 2 Maria closes | 0 Maria!, 2 Maria!, 11 Maria!, 13 Tom!
            a press after the end is a new incident | 0 press, 1 Maria closes, 2 press, 3 Maria closes | 0 Maria!, 2 Maria!
            a program's acknowledgement ends it | 0 press, 6 Logger acknowledges | 0 Maria!, 2 Tom!, 5 Logger!, 6 Maria~, 6 Tom~
            a program is sent no news | 0 press, 6 Tom takes, 7 Tom closes | 0 Maria!, 2 Tom!, 5 Logger!, 6 Maria~, 7 Maria~
            only the next waits no longer for those who have failed twice | 0 Maria dies, 0 Tom dies, 0 press, 6 Logger acknowledges | 4 Logger!
            a contact who comes back is told late, and once | 0 Maria dies, 0 press, 1 Maria lives, 3 Tom closes | 1 Maria!, 2 Tom!, 3 Maria~
            others are rung for worse news if whoever is going cannot be reached | 0 press, 3 Tom takes, 4 Tom dies, 4 smoke, 8 Maria closes | 0 Maria!, 2 Tom!, 3 Maria~, 6 Maria!
            """;

    @RegisterExtension
    final HubRig rig = new HubRig();

    @Test
    void theDatabaseAndTheHubTellTheSamePeopleAtTheSameTimes() throws Exception {
        Random random = new Random(1);
        SoftAssertions softly = new SoftAssertions();
        for (String row : CASES.lines().toList()) {
            String[] cells = row.split(" \\| ");
            List<int[]> outages = new ArrayList<>(List.of(new int[] {TICKS, TICKS}, new int[] {0, TICKS}));
            // Failed attempts are not handed over, so each side counts its own.
            for (int i = 0; i < 3 && !row.contains("dies"); i++) {
                int from = random.nextInt(5);
                outages.add(new int[] {from, from + 1 + random.nextInt(6)});
            }
            for (int[] outage : outages) {
                softly.assertThat(play(cells[1], outage[0], outage[1]))
                        .as("%s, with the database away from %d until %d", cells[0], outage[0], outage[1])
                        .isEqualTo(cells[2]);
            }
        }
        softly.assertAll();
    }

    private String play(String script, int awayFrom, int awayUntil) throws Exception {
        try (Timetable hub = new Timetable(rig, CONTACTS)) {
            for (int tick = 0; tick < TICKS; tick++) {
                hub.begin(tick, tick < awayFrom || tick >= awayUntil);
                if (tick == awayFrom + 1 && awayUntil < TICKS) {
                    hub.restart();
                }
                for (String action : script.split(", ")) {
                    String[] words = action.split(" ");
                    if (Integer.parseInt(words[0]) == tick) {
                        act(hub, words[1], words[words.length - 1]);
                    }
                }
                hub.send();
            }
            return hub.told.stream()
                    .sorted(Comparator.comparing(Timetable.Told::tick)
                            .thenComparing(told -> told.contact().after()))
                    .map(told -> told.tick() + " " + told.contact().name()
                            + (told.notice().urgent() ? "!" : "~"))
                    .collect(Collectors.joining(", "));
        }
    }

    /** A contact answers by the link in the last message that they had before this minute. */
    private static void act(Timetable hub, String who, String verb) throws Exception {
        switch (verb) {
            case "press", "smoke" -> hub.sense(verb);
            case "dies" -> hub.dead.add(who);
            case "lives" -> hub.dead.remove(who);
            default -> {
                Timetable.Told last = hub.told.stream()
                        .filter(told -> told.contact().name().equals(who) && told.tick() < hub.tick)
                        .reduce((earlier, later) -> later)
                        .orElseThrow();
                Link link = hub.open(last.token()).orElseThrow();
                Step.What what = Map.of(
                                "takes",
                                Step.What.TAKE,
                                "returns",
                                Step.What.HAND_BACK,
                                "closes",
                                Step.What.CLOSE,
                                "acknowledges",
                                Step.What.ACKNOWLEDGE)
                        .get(verb);
                hub.step(
                        link.incident(),
                        new Step(what, who, link.message().key(), link.message().news(), "helped", null, null));
            }
        }
    }
}
