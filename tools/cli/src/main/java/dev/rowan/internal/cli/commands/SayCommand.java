package dev.rowan.internal.cli.commands;

import dev.rowan.internal.capabilities.Synthesizer;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.speech.FreeTtsVoice;
import dev.rowan.internal.speech.SoundCard;
import dev.rowan.internal.speech.WavFile;
import dev.rowan.internal.text.BadInput;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Sound;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "say", description = "Speak in the robot's voice.")
public final class SayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "TEXT", description = "The words, in English.")
    private String text;

    @Option(names = "--wav", paramLabel = "FILE", description = "Write a WAV file instead of using the speaker.")
    private @Nullable Path wav;

    @Override
    public Integer call() throws InterruptedException {
        if (text.isBlank() || text.length() > Synthesizer.LONGEST_TEXT) {
            throw new BadInput("the text must have from 1 to " + Synthesizer.LONGEST_TEXT + " characters");
        }
        Sound sound = FreeTtsVoice.robot().speak(text);
        if (wav != null) {
            WavFile.write(sound, wav);
            return 0;
        }
        Activity playing = new SoundCard(Journal.SILENT).play(sound, text);
        while (playing.isRunning()) {
            TimeUnit.MILLISECONDS.sleep(20);
        }
        playing.failure().ifPresent(reason -> {
            throw new BadInput(reason + ", or use --wav FILE");
        });
        return 0;
    }
}
