package dev.rowan.internal.nodes.meeting;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.findings.Heard;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.nodes.searching.Dismiss;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Target;
import dev.rowan.robot.Localizer;
import java.util.Locale;
import java.util.Objects;

/** Notes a voice that comes from nobody in sight. */
public final class NoteVoice extends Noting {
    static final Port<Double> LOUDNESS = Port.input(
                    "loudness", ValueType.NUMBER, "How loud the voice was, from Ask. It tells whose it may be.")
            .optional();

    static final Port<String> WORDS =
            Port.input("words", ValueType.TEXT, "What was said, for the carer.").optional();

    private static final Port<String> SAYS = Port.input(
            "says",
            ValueType.oneOf("help", "unclear", "fine"),
            "help alerts at once. The others do at the end, unless someone is found whose voice it could have been.");
    private static final Port<Target> TARGET = Port.input("target", Target.TYPE, "What was spoken to, if anything.")
            .optional();
    private static final Port<Boolean> AT_DOOR = Port.input(
                    "at_door", ValueType.BOOLEAN, "Whether it answered a call at a door.")
            .orElse("false");

    public static final NodeType TYPE = NodeType.action("NoteVoice", NoteVoice::new)
            .withPorts(Search.PORT, SAYS, WORDS, LOUDNESS, TARGET, AT_DOOR, Dismiss.PHOTO, FindPlace.PLACES)
            .needs(FloorPlan.class, Localizer.class, Reporter.class, Journal.class, Background.class)
            .withHelp(
                    "Notes a voice. Until its owner is found, it counts as a person at the spot where it was loudest.");

    private final Input<String> says;
    private final Input<String> words;
    private final Input<Double> loudness;
    private final Input<Target> target;
    private final Input<Boolean> atDoor;
    private final Input<String> photo;

    private NoteVoice(NodeSetup setup) {
        super(setup);
        says = setup.input(SAYS);
        words = setup.input(WORDS);
        loudness = setup.input(LOUDNESS);
        target = setup.input(TARGET);
        atDoor = setup.input(AT_DOOR);
        photo = setup.input(Dismiss.PHOTO);
    }

    @Override
    protected Status begin() {
        Target thing = target.find();
        Heard voice = new Heard(
                Heard.Says.valueOf(says.get().toUpperCase(Locale.ROOT)),
                localizer.pose(),
                Objects.requireNonNullElse(loudness.find(), 0.0),
                Objects.requireNonNullElse(words.find(), ""),
                thing == null ? null : search.get().centreOf(thing).rounded(),
                photo.find(),
                atDoor.get());
        return note(voice, () -> Status.SUCCESS);
    }
}
