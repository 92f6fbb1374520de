package dev.rowan.internal.bench;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Mission;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.Tree;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Wakeup;
import dev.rowan.internal.nodes.dialogue.Voice;
import dev.rowan.internal.robot.Activity;
import dev.rowan.internal.robot.Loudspeaker;
import dev.rowan.internal.robot.Microphone;
import dev.rowan.internal.robot.Recognizer;
import dev.rowan.internal.robot.Sound;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import java.util.Random;
import java.util.function.Function;

/** Answers each question with a recording, which reaches the microphone in pieces over a faint hiss. */
final class RecordedPerson implements Loudspeaker, Microphone {
    private static final int STEP = Sound.RATE / 10;

    private final Function<String, Sound> answers;
    private Random hiss = new Random(0);
    private short[] answer = new short[0];
    private int at;
    private long nanos;

    RecordedPerson(Function<String, Sound> answers) {
        this.answers = answers;
    }

    /** Runs a dialogue to its end, and gives the state that it came to. */
    String talk(Mission dialogue, Recognizer recognizer) throws InterruptedException {
        try (Background background = new Background(new Wakeup())) {
            Tree tree = dialogue.newTree(Services.none()
                    .with(Clock.class, () -> nanos)
                    .with(Journal.class, Journal.SILENT)
                    .with(Background.class, background)
                    .with(Voice.class, new Voice(text -> new Sound(new short[0]), this, this, recognizer)));
            while (tree.tick() == Status.RUNNING) {
                background.settle();
                nanos += 100_000_000;
            }
            return tree.blackboard().get("state", ValueType.TEXT).orElseThrow();
        }
    }

    @Override
    public Activity play(Sound sound, String words) {
        answer = answers.apply(words).samples();
        Activity spoken = new Activity(unused -> {});
        spoken.succeed();
        return spoken;
    }

    @Override
    public void open() {
        hiss = new Random(0);
        at = -5 * STEP;
    }

    @Override
    public Sound drain() {
        short[] samples = new short[STEP];
        for (int i = 0; i < STEP; i++, at++) {
            samples[i] = (short) (0.99 * ((at >= 0 && at < answer.length) ? answer[at] : 0) + 5 * hiss.nextGaussian());
        }
        return new Sound(samples);
    }

    @Override
    public void close() {}
}
