package dev.rowan.internal.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.cli.options.WordOptions;
import dev.rowan.internal.hearing.Listening;
import dev.rowan.internal.hearing.Playback;
import dev.rowan.internal.hearing.Reply;
import dev.rowan.internal.speech.SoundCard;
import dev.rowan.internal.speech.WavFile;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Sound;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "hear", description = "Classify spoken answers as yes, no, help, unclear or silence.")
public final class HearCommand implements Callable<Integer> {
    private static final int WAIT_SECONDS = 20;
    private static final String QUESTION = "Are you all right?";

    @Parameters(
            paramLabel = "WAV",
            arity = "0..*",
            description = "Recordings, or folders to search for them. With none, listen to the microphone.")
    private List<Path> paths = List.of();

    @Option(
            names = "--choices",
            split = ",",
            paramLabel = "WORD",
            description = "The answers to listen for instead of yes and no.")
    private List<String> choices = List.of();

    @Option(
            names = "--stream",
            description = "Play each file into the robot's whole listening path, as the reply to \"" + QUESTION + "\".")
    private boolean stream;

    @Mixin
    private WordOptions wordOptions;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        Recognizer recognizer = wordOptions.open(terminal.err());
        try {
            return paths.isEmpty()
                    ? terminal.printEach(
                            List.of(Path.of("microphone")), unused -> listen(recognizer), HearCommand::summary)
                    : terminal.printEach(
                            UserFiles.allUnder(paths, ".*\\.wav", "WAV files"),
                            file -> hear(WavFile.read(file), recognizer),
                            HearCommand::summary);
        } catch (IllegalArgumentException e) {
            throw new BadInput("--choices: " + e.getMessage(), e);
        }
    }

    private ObjectNode hear(Sound sound, Recognizer recognizer) {
        return toJson(stream ? replyIn(new Playback(sound), recognizer) : Reply.of(recognizer.hear(sound, choices)));
    }

    private Reply replyIn(Supplier<Sound> tenths, Recognizer recognizer) {
        return new Listening(recognizer.newDetector(), QUESTION, WAIT_SECONDS, false)
                .toEnd(tenths, recognizer, choices);
    }

    private ObjectNode listen(Recognizer recognizer) {
        SoundCard.microphoneProblem().ifPresent(problem -> {
            throw new BadInput(problem + ", or name a WAV file");
        });
        recognizer.prepare();
        SoundCard card = new SoundCard((kind, text) -> terminal.err().println("rowan: " + text));
        card.open();
        terminal.err().println("Listening.");
        try {
            return toJson(replyIn(
                    () -> {
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
                        return card.drain();
                    },
                    recognizer));
        } finally {
            card.close();
        }
    }

    private ObjectNode toJson(Reply reply) {
        boolean fine = choices.isEmpty() && reply.answer().equals(Recognizer.FINE);
        ObjectNode row = Json.object()
                .put("answer", fine ? Recognizer.YES : reply.answer())
                .put("words", reply.words());
        return reply.constantTalk() ? row.put("constant_talk", true) : row;
    }

    private static String summary(JsonNode row) {
        return row.path("answer").asText()
                + (row.path("words").asText().isEmpty()
                        ? ""
                        : " (" + row.path("words").asText() + ")");
    }
}
