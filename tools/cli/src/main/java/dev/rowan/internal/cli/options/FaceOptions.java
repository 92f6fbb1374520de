package dev.rowan.internal.cli.options;

import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.vision.Faces;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say whose faces are known, and how they are told apart. */
public final class FaceOptions {
    @Option(
            names = "--people",
            paramLabel = "DIR",
            description = "A folder of photos for each person who is to be known by name.")
    private @Nullable Path people;

    @Option(
            names = "--face-detector",
            paramLabel = "FILE",
            description = "A YuNet model to find faces with, instead of the Haar cascade.")
    private @Nullable Path detector;

    @Option(
            names = "--face-embedding",
            paramLabel = "FILE",
            description = "An ONNX model to name faces with, instead of pattern histograms.")
    private @Nullable Path embedding;

    @Option(
            names = "--face-threshold",
            paramLabel = "X",
            description = "The likeness, up to 1, that a face needs in order to be named.")
    private @Nullable Double threshold;

    List<Faces.Photo> photos() {
        return people == null ? List.of() : Faces.photosIn(people);
    }

    public Faces open(PrintWriter warnings) {
        if (threshold != null && !(threshold > 0 && threshold <= 1)) {
            throw new BadInput("--face-threshold must be above 0, and at most 1");
        }
        Faces faces = new Faces(new Faces.Models(detector, embedding, threshold));
        faces.enrol(photos()).forEach(problem -> warnings.println("rowan: warning: " + Terminal.printable(problem)));
        return faces;
    }
}
