package dev.rowan.internal.nodes.dialogue;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.optional;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Port.Writing;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.hearing.Listening;
import dev.rowan.internal.hearing.Reply;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.value.PortTypes;
import java.util.List;
import java.util.Objects;

/** Speaks a question, and listens for one answer. */
public final class Ask extends Speaking {

    private static final Port<String> TRANSCRIPT = Port.inout(
                    "transcript",
                    ValueType.TEXT,
                    "Text that the words are added to. Those of an unclear answer are added as \"(unclear)\".")
            .optional();

    public static final NodeType TYPE = NodeType.of("Ask", Ask::new)
            .owns("speaker", "microphone")
            .needs(Background.class)
            .withHelp(
                    "Asks a question, and listens until 2 s after the reply. Succeeds on any clear answer, even no. Fails on silence, an unclear answer or a busy speaker.");

    private final Input<Double> waitSeconds =
            input("wait", PortTypes.POSITIVE, "20", "Seconds to wait for an answer to begin.");
    private final Input<List<String>> choices = optional(
            "choices",
            ValueType.listOf(ValueType.TEXT),
            "The answers to listen for instead of yes and no, separated by semicolons.");
    private final Input<String> fineMeans = input(
            "fine_means",
            ValueType.oneOf("yes", "no", "unclear", "fine"),
            "yes",
            "What \"I'm fine\" counts as for this question. fine leaves it to the mission.");
    private final Input<Boolean> free = input(
            "free",
            ValueType.BOOLEAN,
            "false",
            "Whether any words will do. They are then the answer, unless they ask for help.");
    private final Output<String> answer =
            output("answer", ValueType.TEXT, Writing.ALWAYS, "yes, no or the choice; or help, unclear or silence.");
    private final Output<String> outcome = output(
            "status",
            ValueType.oneOf("answered", "no_answer", "wrong_answer", "speaker_busy"),
            Writing.ALWAYS,
            "How the question went.");
    private final Output<String> words =
            output("words", ValueType.TEXT, Writing.ALWAYS, "The words as they were heard, or empty.");
    private final Output<Boolean> oneWord = output(
            "one_word",
            ValueType.BOOLEAN,
            Writing.ALWAYS,
            "Whether the reply was a single word, which is the easiest to mishear.");
    private final Input<String> earlierWords = input(TRANSCRIPT);
    private final Output<String> transcript = output(TRANSCRIPT);
    private final Output<Boolean> constantTalk = output(
            "constant_talk",
            ValueType.BOOLEAN,
            Writing.ALWAYS,
            "Whether talk went on and on, as from a television. The answer is then unclear, or help.");
    private final Output<Double> loudness = output(
            "loudness",
            ValueType.NUMBER,
            Writing.MAYBE,
            "How loud the voice was, in decibels. Silence leaves it as it is.");

    @Override
    protected void preset() {
        // Whatever goes wrong from here on, the answer to an earlier question must not be left standing.
        answer.set(Recognizer.UNCLEAR);
        outcome.set("no_answer");
        words.set("");
        oneWord.set(false);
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
        words.set(reply.answer().equals(Recognizer.HELP) ? reply.sureWords() : reply.words());
        oneWord.set(reply.words().strip().matches("\\S+"));
        constantTalk.set(reply.constantTalk());
        if (!reply.words().isEmpty()) {
            String before = Objects.requireNonNullElse(earlierWords.find(), "");
            String added = free.get() ? reply.words() : reply.sureWords();
            transcript.set(before.isEmpty() ? added : before + " / " + added);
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
