package dev.rowan.internal.nodes.meeting;

import static dev.rowan.bt.Declare.clock;
import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.optional;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.exploration.Target;
import dev.rowan.internal.findings.Heard;
import dev.rowan.internal.hearing.Reply;
import dev.rowan.internal.nodes.searching.Dismiss;
import dev.rowan.internal.run.Background;
import java.util.Locale;
import java.util.Objects;

/** Notes a voice that comes from nobody in sight. */
public final class NoteVoice extends Noting {
    static final Port<Double> LOUDNESS = Port.input(
                    "loudness", ValueType.NUMBER, "How loud the voice was, from Ask. It tells whose it may be.")
            .optional();

    static final Port<String> WORDS =
            Port.input("words", ValueType.TEXT, "What was said, for the carer.").optional();

    public static final NodeType TYPE = NodeType.of("NoteVoice", NoteVoice::new)
            .needs(Background.class)
            .withHelp(
                    "Notes a voice. Until its owner is found, it counts as a person at the spot where it was loudest.");

    private final Input<String> says = input(
            "says",
            ValueType.oneOf("help", "unclear", "fine"),
            "help alerts at once. The others do at the end, unless someone is found whose voice it could have been.");
    private final Input<String> words = input(WORDS);
    private final Input<Double> loudness = input(LOUDNESS);
    private final Input<Target> target = optional("target", Target.TYPE, "What was spoken to, if anything.");
    private final Input<Boolean> atDoor =
            input("at_door", ValueType.BOOLEAN, "false", "Whether it answered a call at a door.");
    private final Input<String> photo = input(Dismiss.PHOTO);

    private final Clock clock = clock();

    @Override
    protected Status begin() {
        Target thing = target.find();
        Heard.Says meaning = Heard.Says.valueOf(says.get().toUpperCase(Locale.ROOT));
        String said = Objects.requireNonNullElse(words.find(), "");
        Heard voice = new Heard(
                meaning,
                localizer.pose(),
                Objects.requireNonNullElse(loudness.find(), 0.0),
                meaning == Heard.Says.UNCLEAR && !said.isEmpty() ? Reply.DOUBTFUL : said,
                thing == null ? null : search.get().centreOf(thing).rounded(),
                photo.find(),
                atDoor.get());
        if (voice.atDoor() && voice.says() == Heard.Says.FINE) {
            search.get().secondsWaited(clock.seconds());
        }
        return note(voice, () -> Status.SUCCESS);
    }
}
