package dev.rowan.internal.cli.options;

import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.cli.wiring.Senses;
import dev.rowan.internal.cli.wiring.Weights;
import dev.rowan.internal.speech.Lexicon;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says what a resident's own words mean. */
public final class WordOptions {
    @Option(names = "--words", paramLabel = "FILE", description = "More phrases that count as yes, no, fine or help.")
    private @Nullable Path words;

    public Recognizer open(PrintWriter warnings) {
        return Weights.recognizer(
                words == null ? Lexicon.standard() : Lexicon.extendedBy(words), Senses.warningsTo(warnings));
    }
}
