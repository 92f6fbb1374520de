package dev.rowan.internal.nodes.meeting;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.findings.Meeting;
import dev.rowan.internal.findings.Outcome;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.nodes.searching.Approach;
import dev.rowan.internal.nodes.searching.Dismiss;
import dev.rowan.internal.perception.Verdict;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.search.FaceTracks;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Target;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import java.util.Objects;

/** Notes and reports someone whom the robot stands before. */
public final class NotePerson extends Noting {
    private static final Port<String> LOOKS = Port.input("looks", ValueType.TEXT, "person or body, from Inspect.");
    private static final Port<Boolean> ON_FLOOR =
            Port.input("on_floor", ValueType.BOOLEAN, "From Inspect. Someone on the floor is never ok.");
    private static final Port<String> STATE = Port.input(
                    "state",
                    ValueType.oneOf(Outcome.OK, Outcome.NEEDS_HELP, Outcome.UNRESPONSIVE),
                    "What their answers come to. Without it, they have not been asked yet, and count as needing help.")
            .optional();

    public static final NodeType TYPE = NodeType.action("NotePerson", NotePerson::new)
            .withPorts(
                    Search.PORT,
                    Approach.TARGET,
                    LOOKS,
                    ON_FLOOR,
                    STATE,
                    NoteVoice.WORDS,
                    NoteVoice.LOUDNESS,
                    Dismiss.PHOTO,
                    FindPlace.PLACES)
            .needs(FloorPlan.class, Localizer.class, Reporter.class, Journal.class, Background.class)
            .withHelp("Adds a person to the result at once, or brings their entry up to date. Unless they are fine, "
                    + "that raises an alert. The search does not come back to them.");

    private final Input<Target> target;
    private final Input<String> looks;
    private final Input<Boolean> onFloor;
    private final Input<String> state;
    private final Input<String> words;
    private final Input<Double> loudness;
    private final Input<String> photo;

    private NotePerson(NodeSetup setup) {
        super(setup);
        target = setup.input(Approach.TARGET);
        looks = setup.input(LOOKS);
        onFloor = setup.input(ON_FLOOR);
        state = setup.input(STATE);
        words = setup.input(NoteVoice.WORDS);
        loudness = setup.input(NoteVoice.LOUDNESS);
        photo = setup.input(Dismiss.PHOTO);
    }

    @Override
    protected Status begin() {
        Point position = target.get().position().rounded();
        String said = state.find();
        Meeting meeting = new Meeting(
                position,
                localizer.pose(),
                looks.get().equals(Verdict.PERSON.word()),
                onFloor.get(),
                said,
                (said == null || said.equals(Outcome.UNRESPONSIVE)) ? null : loudness.find(),
                Objects.requireNonNullElse(words.find(), ""),
                search.get()
                        .faces()
                        .near(position, onFloor.get() ? 1.1 : 0.5)
                        .map(FaceTracks.Track::name)
                        .orElse(null),
                photo.find());

        journal.tell(
                "found",
                "someone " + (meeting.onFloor() ? "on the floor" : "off the floor") + " at " + position
                        + (said == null ? "" : ", whose answers say " + said));
        return note(meeting);
    }
}
