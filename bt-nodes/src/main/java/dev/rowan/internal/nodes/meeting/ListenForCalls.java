package dev.rowan.internal.nodes.meeting;

import dev.rowan.bt.Clock;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.findings.Heard;
import dev.rowan.internal.hearing.Endpointer;
import dev.rowan.internal.hearing.Loudness;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.nodes.dialogue.Voice;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.robot.Recognizer;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.search.Search;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;
import dev.rowan.robot.Sound;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executors;

/** Keeps a search's ears open, whatever else the robot is doing. */
public final class ListenForCalls extends Noting {
    public static final NodeType TYPE = NodeType.action("ListenForCalls", ListenForCalls::new)
            .endless()
            .withPorts(Search.PORT, FindPlace.PLACES)
            .needs(Voice.class, FloorPlan.class, Localizer.class, Reporter.class, Journal.class, Background.class)
            .withHelp(
                    "Runs beside a search: notes each voice as NoteVoice does. A call for help or a scream alerts at once. It leaves the "
                            + "microphone to Say and Ask while they run, and they wait for a voice that it is hearing. Never ends.");

    private record Overheard(Endpointer.Utterance utterance, Pose from) {}

    private final Voice voice;
    private final Clock clock;
    private final Queue<Overheard> unheard = new ArrayDeque<>();
    private boolean prepared;

    private ListenForCalls(NodeSetup setup) {
        super(setup);
        voice = setup.service(Voice.class);
        clock = setup.service(Clock.class);
    }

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
                    new Heard(says, overheard.from(), Loudness.decibels(sound), phrase.words(), null, null, false),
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
