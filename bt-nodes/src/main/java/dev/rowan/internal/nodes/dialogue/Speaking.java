package dev.rowan.internal.nodes.dialogue;

import static dev.rowan.bt.Declare.clock;
import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Input;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.capabilities.Synthesizer;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Sound;
import dev.rowan.robot.StagedAction;
import java.util.List;
import java.util.concurrent.Callable;

/** What saying and asking share: wait for the speaker, unless the words go stale first, and speak to the end. */
abstract class Speaking extends StagedAction {

    private final Input<String> text = input(Port.input(
                    "text",
                    ValueType.TEXT.where(
                            text -> text.length() <= Synthesizer.LONGEST_TEXT,
                            "at most " + Synthesizer.LONGEST_TEXT + " characters long"),
                    "The words, in English.")
            .forgiving());
    private final Input<Double> expires = input(
            "expires",
            PortTypes.POSITIVE,
            "10",
            "Drop the words if the speaker is still busy after this many seconds.");
    final Voice voice = needs(Voice.class);
    final Journal journal = needs(Journal.class);
    final Clock clock = clock();
    private boolean sounding;

    /** What follows the last word. */
    abstract Status spoken(String words);

    /** Slow work that is to be done before the first word. */
    void prepare() {}

    /** Whether there was constant talk when it began its last sentence. */
    boolean talkBefore;

    Status busy() {
        return fail("the speaker stayed busy until the words had expired");
    }

    @Override
    protected Status begin() {
        String words;
        try {
            words = text.get();
        } catch (IllegalArgumentException e) {
            return fail("the text is longer than " + Synthesizer.LONGEST_TEXT + " characters");
        }
        // Only a robot that is listening in between has a reason to pause.
        List<String> sentences =
                voice.isOverheard() ? List.of(words.split("(?<=[a-z]{3}[.!])\\s+(?=[A-Z])")) : List.of(words);
        return say(sentences, words);
    }

    private Status say(List<String> sentences, String whole) {
        String words = sentences.get(0);
        double since = clock.seconds();
        double deadline = since + expires.get();
        Callable<Sound> synthesis = () -> {
            prepare();
            return voice.synthesizer().speak(words);
        };
        return compute(
                synthesis,
                sound -> poll(() -> {
                    if (!voice.take(this, clock.seconds(), since)) {
                        return clock.seconds() > deadline ? busy() : Status.RUNNING;
                    }
                    talkBefore = voice.isTalkConstant(clock.seconds());
                    journal.tell("said", words);
                    sounding = true;
                    return await(voice.speaker().play(sound, words), () -> {
                        sounding = false;
                        if (sentences.size() == 1) {
                            return spoken(whole);
                        }
                        voice.release(this);
                        return say(sentences.subList(1, sentences.size()), whole);
                    });
                }));
    }

    @Override
    protected final void meanwhile() {
        if (sounding) {
            voice.speaking(clock.seconds());
        }
    }

    @Override
    protected final void release() {
        sounding = false;
        voice.release(this);
    }
}
