package dev.rowan.internal.bench;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Mission;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.Tree;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.hearing.Playback;
import dev.rowan.internal.nodes.dialogue.Voice;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Loudspeaker;
import dev.rowan.robot.Microphone;
import dev.rowan.robot.Sound;
import java.util.function.Function;

/** Answers each question with a recording, which reaches the microphone in pieces. */
final class RecordedPerson implements Loudspeaker, Microphone {
    private static final Sound NOTHING = new Sound(new short[0]);

    private final Function<String, Sound> answers;
    private Playback answer = new Playback(NOTHING);
    private long nanos;
    private long drainedAt = -1;

    RecordedPerson(Function<String, Sound> answers) {
        this.answers = answers;
    }

    /** Runs a dialogue to its end, and gives the state that it came to. */
    String talk(Mission dialogue, Recognizer recognizer) {
        try (Background background = new Background(new Wakeup())) {
            Tree tree = dialogue.newTree(Services.none()
                    .with(Clock.class, () -> nanos)
                    .with(Journal.class, Journal.SILENT)
                    .with(Reporter.class, Reporter.NOBODY)
                    .with(Background.class, background)
                    .with(Voice.class, new Voice(text -> NOTHING, this, this, recognizer)));
            while (tree.tick() == Status.RUNNING) {
                background.settle();
                nanos += 100_000_000;
            }
            return tree.blackboard().get("state", ValueType.TEXT).orElseThrow();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Activity play(Sound sound, String words) {
        answer = new Playback(answers.apply(words));
        Activity spoken = new Activity(unused -> {});
        spoken.succeed();
        return spoken;
    }

    @Override
    public void open() {}

    @Override
    public Sound drain() {
        boolean due = drainedAt != nanos;
        drainedAt = nanos;
        return due ? answer.get() : NOTHING;
    }

    @Override
    public void close() {}
}
