package dev.rowan.internal.nodes.meeting;

import static dev.rowan.bt.Declare.clock;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Clock;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.findings.Heard;
import dev.rowan.internal.hearing.Endpointer;
import dev.rowan.internal.hearing.Loudness;
import dev.rowan.internal.hearing.Reply;
import dev.rowan.internal.nodes.dialogue.Voice;
import dev.rowan.internal.run.Background;
import dev.rowan.robot.Pose;
import dev.rowan.robot.Sound;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executors;

/** Keeps a search's ears open, whatever else the robot is doing. */
public final class ListenForCalls extends Noting {
    public static final NodeType TYPE = NodeType.of("ListenForCalls", ListenForCalls::new)
            .endless()
            .needs(Background.class)
            .withHelp(
                    "Runs beside a search: notes each voice as NoteVoice does. A call for help or a scream alerts at once. It leaves the "
                            + "microphone to Say and Ask while they run, and they wait for a voice that it is hearing. Never ends.");

    private final Voice voice = needs(Voice.class);
    private final Clock clock = clock();

    private record Overheard(Endpointer.Utterance utterance, Pose from) {}

    private final Queue<Overheard> unheard = new ArrayDeque<>();
    private boolean prepared;

    @Override
    protected Status begin() {
        return compute(Executors.callable(voice.recognizer()::prepare), unused -> listen());
    }

    /** The stream is taken on every tick, also while an utterance is being recognised. */
    @Override
    protected void meanwhile() {
        if (prepared) {
            voice.overhear(clock.seconds())
                    .forEach(utterance -> unheard.add(new Overheard(utterance, localizer.pose())));
        }
    }

    private Status listen() {
        prepared = true;
        return poll(() -> unheard.isEmpty() ? Status.RUNNING : recognise(unheard.remove()));
    }

    private Status recognise(Overheard overheard) {
        Sound sound = overheard.utterance().sound();
        return compute(() -> voice.recognizer().hear(sound, List.of()), phrase -> {
            boolean cry = phrase.answer().equals(Recognizer.HELP);
            if (!cry && phrase.words().isEmpty()) {
                return listen();
            }
            journal.tell(
                    "heard",
                    (cry ? "a call for help" : "a voice") + (phrase.words().isEmpty() ? "" : ": " + phrase.words()));
            voice.talked(clock.seconds(), overheard.utterance().seconds());
            if (voice.isTalkConstant(clock.seconds())) {
                reporter.result(Map.of("constant_talk", true));
            }
            Heard.Says says = cry ? Heard.Says.HELP : Heard.Says.UNCLEAR;
            return note(
                    new Heard(
                            says,
                            overheard.from(),
                            Loudness.decibels(sound),
                            cry ? phrase.words() : Reply.DOUBTFUL,
                            null,
                            null,
                            false),
                    this::listen);
        });
    }

    @Override
    protected void release() {
        prepared = false;
        unheard.clear();
        voice.stopOverhearing();
    }
}
