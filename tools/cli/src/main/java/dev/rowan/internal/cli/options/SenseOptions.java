package dev.rowan.internal.cli.options;

import dev.rowan.internal.cli.wiring.Senses;
import dev.rowan.internal.cli.wiring.Weights;
import dev.rowan.internal.objects.Alphabet;
import dev.rowan.internal.objects.Palette;
import dev.rowan.internal.vision.Faces;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that teach the robot its home's faces, colours and gestures. */
public final class SenseOptions {
    @Mixin
    private FaceOptions faceOptions;

    @Mixin
    private WordOptions wordOptions;

    @Option(
            names = "--palette",
            paramLabel = "DIR",
            description = "A folder of sample pictures for each colour that is to be calibrated.")
    private @Nullable Path palette;

    @Option(
            names = "--gestures",
            paramLabel = "DIR",
            description = "Gestures that were recorded with the mission record_gesture.")
    private @Nullable Path gestures;

    public List<Faces.Photo> photos() {
        return faceOptions.photos();
    }

    public Senses open(PrintWriter warnings) {
        return new Senses(
                wordOptions.open(warnings),
                Weights.personDetectorOrNone(Senses.warningsTo(warnings)),
                faceOptions.open(warnings),
                palette == null ? Palette.standard() : Palette.calibrated(palette),
                gestures == null ? Alphabet.standard() : Alphabet.withRecordings(gestures));
    }
}
