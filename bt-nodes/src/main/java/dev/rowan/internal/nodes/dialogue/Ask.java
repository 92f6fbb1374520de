package dev.rowan.internal.nodes.dialogue;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.hearing.Listening;
import dev.rowan.internal.hearing.Reply;
import dev.rowan.internal.robot.Recognizer;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.PortTypes;
import java.util.List;
import java.util.Objects;

/** Speaks a question, and listens for one answer. */
public final class Ask extends Speaking {
    private static final Port<Double> LOUDNESS = Port.output(
                    "loudness", ValueType.NUMBER, "How loud the voice was, in decibels. Silence leaves it as it is.")
            .written(Port.Writing.MAYBE);

    private static final Port<Double> WAIT = Port.input(
                    "wait", PortTypes.POSITIVE, "Seconds to wait for an answer to begin.")
            .orElse("20");
    private static final Port<List<String>> CHOICES = Port.input(
                    "choices",
                    ValueType.listOf(ValueType.TEXT),
                    "The answers to listen for instead of yes and no, separated by semicolons.")
            .optional();
    private static final Port<String> FINE = Port.input(
                    "fine_means",
                    ValueType.oneOf("yes", "no", "unclear", "fine"),
                    "What \"I'm fine\" counts as for this question. fine leaves it to the mission.")
            .orElse("yes");
    private static final Port<Boolean> FREE = Port.input(
                    "free",
                    ValueType.BOOLEAN,
                    "Whether any words will do. They are then the answer, unless they ask for help.")
            .orElse("false");
    private static final Port<String> WORDS = Port.output(
                    "words", ValueType.TEXT, "The words as they were heard, or empty.")
            .written(Port.Writing.ALWAYS);
    private static final Port<String> TRANSCRIPT = Port.inout(
                    "transcript", ValueType.TEXT, "Text that the words are added to.")
            .optional();
    private static final Port<Boolean> TALK = Port.output(
                    "constant_talk",
                    ValueType.BOOLEAN,
                    "Whether talk went on and on, as from a television. The answer is then unclear, or help.")
            .written(Port.Writing.ALWAYS);
    private static final Port<String> ANSWER = Port.output(
                    "answer", ValueType.TEXT, "yes, no or the choice; or help, unclear or silence.")
            .written(Port.Writing.ALWAYS);
    private static final Port<String> STATUS = Port.output(
                    "status",
                    ValueType.oneOf("answered", "no_answer", "wrong_answer", "speaker_busy"),
                    "How the question went.")
            .written(Port.Writing.ALWAYS);

    public static final NodeType TYPE = NodeType.action("Ask", Ask::new)
            .withPorts(TEXT, WAIT, CHOICES, FINE, FREE, EXPIRES, ANSWER, STATUS, WORDS, TRANSCRIPT, TALK, LOUDNESS)
            .owns("speaker", "microphone")
            .needs(Voice.class, Journal.class, Background.class)
            .withHelp(
                    "Asks a question, and listens until 2 s after the reply. Succeeds on any clear answer, even no. Fails on silence, an unclear answer or a busy speaker.");

    private final Input<Double> waitSeconds;
    private final Input<List<String>> choices;
    private final Input<String> fineMeans;
    private final Output<String> answer;
    private final Output<String> outcome;
    private final Output<Double> loudness;
    private final Input<Boolean> free;
    private final Output<String> words;
    private final Input<String> earlierWords;
    private final Output<String> transcript;
    private final Output<Boolean> constantTalk;

    private Ask(NodeSetup setup) {
        super(setup);
        waitSeconds = setup.input(WAIT);
        choices = setup.input(CHOICES);
        fineMeans = setup.input(FINE);
        answer = setup.output(ANSWER);
        outcome = setup.output(STATUS);
        loudness = setup.output(LOUDNESS);
        free = setup.input(FREE);
        words = setup.output(WORDS);
        earlierWords = setup.input(TRANSCRIPT);
        transcript = setup.output(TRANSCRIPT);
        constantTalk = setup.output(TALK);
    }

    @Override
    protected void preset() {
        // Whatever goes wrong from here on, the answer to an earlier question must not be left standing.
        answer.set(Recognizer.UNCLEAR);
        outcome.set("no_answer");
        words.set("");
        constantTalk.set(false);
    }

    @Override
    Status busy() {
        outcome.set("speaker_busy");
        return super.busy();
    }

    @Override
    void prepare() {
        voice.recognizer().prepare();
    }

    @Override
    Status spoken(String question) {
        List<String> offered = Objects.requireNonNullElse(choices.find(), List.<String>of()).stream()
                .map(String::strip)
                .toList();
        Listening listening = new Listening(voice.recognizer().newDetector(), question, waitSeconds.get(), talkBefore);
        voice.microphone().open();
        return listen(listening, offered, clock.seconds());
    }

    private Status listen(Listening listening, List<String> offered, double since) {
        return poll(() -> {
            listening.add(voice.microphone().drain());
            return listening
                    .next()
                    .map(sound -> compute(() -> voice.recognizer().hear(sound, offered), phrase -> {
                        listening.heard(phrase);
                        return listen(listening, offered, since);
                    }))
                    .or(() -> listening.reply(clock.seconds() - since).map(reply -> conclude(reply, offered.isEmpty())))
                    .orElse(Status.RUNNING);
        });
    }

    private Status conclude(Reply reply, boolean yesOrNo) {
        reply.decibels().ifPresent(loudness::set);
        words.set(reply.words());
        constantTalk.set(reply.constantTalk());
        if (!reply.words().isEmpty()) {
            String before = Objects.requireNonNullElse(earlierWords.find(), "");
            transcript.set(before.isEmpty() ? reply.words() : before + " / " + reply.words());
        }
        if (free.get()
                && !reply.words().isEmpty()
                && !reply.constantTalk()
                && !reply.answer().equals(Recognizer.HELP)) {
            journal.tell("heard", reply.words());
            answer.set(reply.words());
            outcome.set("answered");
            return Status.SUCCESS;
        }
        String heard = (yesOrNo && reply.answer().equals(Recognizer.FINE)) ? fineMeans.get() : reply.answer();
        journal.tell(
                "heard",
                heard
                        + (reply.constantTalk() ? ", in constant talk" : "")
                        + (reply.words().isEmpty() ? "" : ": " + reply.words()));
        answer.set(heard);
        if (heard.equals(Recognizer.SILENCE)) {
            return fail("nobody answered");
        }
        boolean clear = !heard.equals(Recognizer.UNCLEAR);
        outcome.set(clear ? "answered" : "wrong_answer");
        return clear ? Status.SUCCESS : fail("the answer was unclear");
    }
}
