package dev.rowan.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.nodes.dialogue.Endpointer;
import dev.rowan.internal.robot.Recognizer;
import dev.rowan.internal.robot.Sound;
import dev.rowan.internal.speech.SoundCard;
import dev.rowan.internal.speech.SphinxRecognizer;
import dev.rowan.internal.speech.WavFile;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "hear", description = "Classify spoken answers as yes, no, help, unclear or silence.")
final class HearCommand implements Callable<Integer> {
    private static final int WAIT_SECONDS = 20;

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

    @Mixin
    private Terminal terminal;

    private final SphinxRecognizer recognizer = new SphinxRecognizer();

    @Override
    public Integer call() {
        if (paths.isEmpty()) {
            return terminal.printEach(
                    List.of(Path.of("microphone")), unused -> answerTo(listen()), row -> row.path("answer")
                            .asText());
        }
        return terminal.printEach(
                UserFiles.allUnder(paths, ".*\\.wav", "WAV files"),
                file -> answerTo(WavFile.read(file)),
                row -> row.path("answer").asText());
    }

    private ObjectNode answerTo(Sound sound) {
        try {
            String heard = recognizer.hear(sound, choices);
            return Json.object()
                    .put("answer", (choices.isEmpty() && heard.equals(Recognizer.FINE)) ? Recognizer.YES : heard);
        } catch (IllegalArgumentException e) {
            throw new BadInput("--choices: " + e.getMessage(), e);
        }
    }

    private Sound listen() {
        SoundCard.microphoneProblem().ifPresent(problem -> {
            throw new BadInput(problem + ", or name a WAV file");
        });
        recognizer.prepare();
        SoundCard card = new SoundCard((kind, text) -> terminal.err().println("rowan: " + text));
        Endpointer endpointer = new Endpointer();
        Optional<Sound> utterance = Optional.empty();
        card.open();
        terminal.err().println("Listening.");
        for (int tenths = 0;
                utterance.isEmpty() && tenths < 10 * (endpointer.isInSpeech() ? 2 * WAIT_SECONDS : WAIT_SECONDS);
                tenths++) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            utterance = endpointer.add(card.drain());
        }
        card.close();
        return utterance.orElse(new Sound(new short[0]));
    }
}
