package dev.rowan.internal.nodes.dialogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.bt.Clock;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.Tree;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.hearing.Endpointer;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.text.SourceText;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Loudspeaker;
import dev.rowan.robot.Microphone;
import dev.rowan.robot.Sound;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeakingTest implements Loudspeaker, Microphone {
    private final List<String> played = new ArrayList<>();
    private final List<Activity> playing = new ArrayList<>();
    private final Background background = new Background(new Wakeup());
    private final Deque<Sound> room = new ArrayDeque<>();
    private long nanos;
    private boolean listening;
    private String recognised = "yes";

    @Override
    public Activity play(Sound sound, String words) {
        played.add(words);
        playing.add(new Activity(unused -> played.add("cut " + words)));
        return playing.get(playing.size() - 1);
    }

    @Override
    public void open() {
        listening = true;
    }

    @Override
    public Sound drain() {
        return room.isEmpty() ? tone(0, 0.1) : room.remove();
    }

    @Override
    public void close() {
        listening = false;
    }

    private static Sound tone(int amplitude, double seconds) {
        short[] samples = new short[(int) (seconds * Sound.RATE)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) (amplitude * Math.sin(i * 0.2) + 10 * Math.sin(i * 1.3));
        }
        return new Sound(samples);
    }

    private Tree tree(String body) {
        return MissionLoader.strict(NodeCatalog.discover())
                .read(new SourceText(
                        Path.of("m.xml"), "<root BTCPP_format='4'><BehaviorTree>" + body + "</BehaviorTree></root>"))
                .orThrow()
                .newTree(services);
    }

    private final Services services = Services.none()
            .with(Clock.class, () -> nanos)
            .with(Journal.class, Journal.SILENT)
            .with(Background.class, background)
            .with(
                    Voice.class,
                    new Voice(
                            text -> tone(0, 1),
                            this,
                            this,
                            (sound, choices) -> new Recognizer.Phrase(
                                    recognised, recognised.equals("unclear") ? "Porridge, please." : "")));

    private Status run(Tree tree, double seconds) throws InterruptedException {
        Status status = Status.RUNNING;
        for (int step = 0; step < seconds * 10 && status == Status.RUNNING; step++) {
            status = tree.tick();
            background.settle();
            nanos += 100_000_000;
        }
        return status;
    }

    private static String answer(Tree tree) {
        return tree.blackboard().get("a", ValueType.TEXT).orElse("") + " "
                + tree.blackboard().get("s", ValueType.TEXT).orElse("");
    }

    @ParameterizedTest
    @CsvSource({
        "yes, SUCCESS, yes answered",
        "fine, SUCCESS, no answered",
        "unclear, FAILURE, unclear wrong_answer",
        "noise, FAILURE, unclear wrong_answer"
    })
    void itListensOnlyAfterItsOwnWordsHaveEnded(String heard, Status status, String expected)
            throws InterruptedException {
        recognised = heard;
        Tree tree = tree("<Ask text='Do you need help?' fine_means='no' answer='{a}' status='{s}'/>");
        run(tree, 30);
        assertThat(listening).isFalse();

        playing.get(0).succeed();
        room.addAll(List.of(tone(0, 0.5), tone(3000, 0.4)));
        assertThat(run(tree, 9)).isEqualTo(status);
        assertThat(answer(tree)).isEqualTo(expected);
        assertThat(listening).isFalse();
    }

    @Test
    void twentySecondsOfQuietAreNoAnswer() throws InterruptedException {
        Tree tree = tree("<Ask text='Hello?' answer='{a}' status='{s}'/>");
        run(tree, 1);
        playing.get(0).succeed();

        assertThat(run(tree, 19.5)).isEqualTo(Status.RUNNING);
        assertThat(run(tree, 1)).isEqualTo(Status.FAILURE);
        assertThat(answer(tree)).isEqualTo("silence no_answer");
    }

    @Test
    void wordsThatExpireWhileTheSpeakerIsBusyAreDropped() throws InterruptedException {
        run(tree("<Say text='long'/>"), 1);
        Tree late = tree("<Ask text='late' expires='2' answer='{a}' status='{s}'/>");

        assertThat(run(late, 3)).isEqualTo(Status.FAILURE);
        assertThat(answer(late)).isEqualTo("unclear speaker_busy");
        assertThat(played).containsExactly("long");
    }

    @Test
    void aHaltCutsOffTheOldSpeakerAndNotTheNewOne() throws InterruptedException {
        Tree tree = tree(
                "<ReactiveFallback><Say text='urgent' _failureIf='!@urgent'/><Say text='chat'/></ReactiveFallback>");
        tree.blackboard().set("urgent", false);
        run(tree, 1);
        tree.blackboard().set("urgent", true);
        run(tree, 1);

        assertThat(played).containsExactly("chat", "cut chat", "urgent");
    }

    @Test
    void aFreeReplyIsItsWords() throws InterruptedException {
        recognised = "unclear";
        Tree tree = tree("<Ask text='What would you like?' free='true' answer='{a}' status='{s}'/>");
        run(tree, 1);
        playing.get(0).succeed();
        room.addAll(List.of(tone(0, 0.5), tone(3000, 0.4)));

        assertThat(run(tree, 5)).isEqualTo(Status.SUCCESS);
        assertThat(answer(tree)).isEqualTo("Porridge, please. answered");
    }

    @Test
    void whileItOverhearsItListensBetweenItsSentencesAndWaitsForACry() throws InterruptedException {
        Voice voice = services.find(Voice.class).orElseThrow();
        Tree tree = tree("<Say text='One thing. Another thing.'/>");
        List<Endpointer.Utterance> cries = new ArrayList<>();
        for (int step = 0; step < 40; step++) {
            cries.addAll(voice.overhear(nanos / 1e9));
            run(tree, 0.1);
            if (step == 5) {
                playing.get(0).succeed();
                room.add(tone(0, 0.1));
                room.addAll(Collections.nCopies(10, tone(3000, 0.1)));
            }
            assertThat(played.size()).isLessThanOrEqualTo(cries.size() + 1);
        }

        assertThat(cries).hasSize(1);
        assertThat(played).containsExactly("One thing.", "Another thing.");
    }
}
