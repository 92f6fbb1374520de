package dev.rowan.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncountersTest {
    /** Everyone is on the x axis, and is spoken to from 1.5 m before them. */
    private static Meeting met(double x, boolean onFloor, String state, Double decibels) {
        return new Meeting(
                new Point(x, 0), new Pose(x - 1.5, 0, 0), true, onFloor, state, decibels, "", null, null, false);
    }

    private static Heard voice(Heard.Says says, double x, double decibels, boolean atDoor) {
        return new Heard(says, new Pose(x, 0, 0), decibels, "", null, null, atDoor);
    }

    private static List<String> people(Encounters encounters, boolean ended) {
        return encounters.people(ended).stream()
                .map(person ->
                        person.outcome() + " " + Math.round(person.position().x()))
                .toList();
    }

    @Test
    void theWorstOffComesFirstAndNobodyOnTheFloorIsOk() {
        Encounters all = Encounters.NONE
                .with(met(2, false, "ok", -20.0))
                .with(met(20, true, "ok", -20.0))
                .with(met(40, false, "unresponsive", null));

        assertThat(people(all, true)).containsExactly("unresponsive 40", "needs_help 20", "ok 2");
    }

    @Test
    void someoneWhoHasNotBeenAskedYetNeedsHelpUntilTheirEntryIsReplaced() {
        Encounters seen = Encounters.NONE.with(met(2, true, null, null));

        assertThat(people(seen, false)).containsExactly("needs_help 2");
        assertThat(people(seen.with(met(2.6, true, "unresponsive", null)), false))
                .containsExactly("unresponsive 3");
    }

    @Test
    void aCallerIsWhereTheyWereLoudestUntilTheyAreFound() {
        Encounters calls = Encounters.NONE
                .with(voice(Heard.Says.HELP, 0, -34, false))
                .with(voice(Heard.Says.HELP, 3, -26, false))
                .with(voice(Heard.Says.HELP, 1, -31, false));

        assertThat(people(calls, false)).containsExactly("needs_help 3");
        assertThat(people(calls.with(met(6, true, "needs_help", -20.0)), true)).containsExactly("needs_help 6");
    }

    @Test
    void aCryAndSomeoneWhoHasJustBeenSeenAreOnePersonUntilTheirAnswerSaysOtherwise() {
        Encounters seen =
                Encounters.NONE.with(voice(Heard.Says.HELP, 1, -18, false)).with(met(2, true, null, null));

        assertThat(people(seen, false)).containsExactly("needs_help 2");
        assertThat(people(seen, true)).hasSize(2);
        assertThat(people(seen.with(met(2, true, "unresponsive", null)), false))
                .containsExactly("unresponsive 2", "needs_help 1");
    }

    @Test
    void someoneWhoIsFineNeverAccountsForACallForHelp() {
        Encounters both =
                Encounters.NONE.with(voice(Heard.Says.HELP, 1, -30, false)).with(met(2, false, "ok", -20.0));

        assertThat(people(both, true)).containsExactly("needs_help 1", "ok 2");
    }

    @Test
    void aReassuringVoiceAtADoorCountsAtTheEndUnlessItCouldBeThatOfSomeoneWhoWasMet() {
        Encounters door = Encounters.NONE.with(voice(Heard.Says.FINE, 0, -28, true));

        assertThat(people(door, false)).isEmpty();
        assertThat(people(door, true)).containsExactly("needs_help 0");
        assertThat(people(door.with(met(3, false, "ok", -20.0)), true)).containsExactly("ok 3");
        assertThat(people(door.with(met(12, false, "ok", -20.0)), true)).containsExactly("needs_help 0", "ok 12");
    }

    @ParameterizedTest
    @CsvSource({"-32, unresponsive 2", "-23, ok 4"})
    void anAnswerThatIsAsFaintAsTheOtherPersonWouldBeIsNotTheirs(double decibels, String first) {
        Encounters two = Encounters.NONE.with(met(2, false, "ok", decibels)).with(met(4, false, "ok", -20.0));

        assertThat(people(two, true)).startsWith(first);
    }

    @Test
    void oneCallForHelpOutlastsAnyNumberOfLouderVoices() {
        Encounters all = Encounters.NONE.with(voice(Heard.Says.HELP, 5, -50, false));
        for (int i = 0; i < 200; i++) {
            all = all.with(voice(Heard.Says.UNCLEAR, 0, -10, false));
        }

        assertThat(all.voices()).hasSizeLessThan(50);
        assertThat(people(all, false)).containsExactly("needs_help 5");
    }
}
