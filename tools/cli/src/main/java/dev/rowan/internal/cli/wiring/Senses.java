package dev.rowan.internal.cli.wiring;

import dev.rowan.bt.Services;
import dev.rowan.internal.capabilities.FaceFinder;
import dev.rowan.internal.capabilities.PersonFinder;
import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.db.FacePhotos;
import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.nodes.dialogue.Voice;
import dev.rowan.internal.objects.Alphabet;
import dev.rowan.internal.objects.Palette;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.speech.FreeTtsVoice;
import dev.rowan.internal.speech.Lexicon;
import dev.rowan.internal.speech.SoundCard;
import dev.rowan.internal.vision.Faces;
import dev.rowan.robot.Loudspeaker;
import dev.rowan.robot.Microphone;
import java.awt.image.BufferedImage;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** The recognisers. They are slow to load and keep nothing between uses, so all robots of a process share them. */
public record Senses(Recognizer recognizer, PersonFinder people, Faces faces, Palette palette, Alphabet gestures) {
    public static Senses standard() {
        Consumer<String> warnings = warningsTo(new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        return new Senses(
                Weights.recognizer(Lexicon.standard(), warnings),
                Weights.personDetectorOrNone(warnings),
                new Faces(Faces.Models.BUILT_IN),
                Palette.standard(),
                Alphabet.standard());
    }

    public static Consumer<String> warningsTo(PrintWriter out) {
        return problem -> out.println("rowan: warning: " + Terminal.printable(problem));
    }

    Services addTo(Services services) {
        return services.with(FaceFinder.class, faces)
                .with(PersonFinder.class, people)
                .with(Palette.class, palette)
                .with(Alphabet.class, gestures);
    }

    static boolean hasSoundCard() {
        return SoundCard.speakerProblem().isEmpty()
                && SoundCard.microphoneProblem().isEmpty();
    }

    Voice voice(Loudspeaker speaker, Microphone microphone) {
        return new Voice(FreeTtsVoice.robot(), speaker, microphone, recognizer);
    }

    /** Loads the speech models in the background, so that the robot does not stand mute before a person. */
    public void prepareVoice() {
        prepare(() -> {
            FreeTtsVoice.robot().speak("Ready.");
            recognizer.prepare();
        });
    }

    /** The same for the person detector, which also says at the start if its weights are missing. */
    public void prepareSight() {
        prepare(() -> people.find(new BufferedImage(32, 32, BufferedImage.TYPE_INT_RGB), 1));
    }

    public void prepare() {
        prepareVoice();
        prepareSight();
    }

    /** Whatever goes wrong here does so again on first use, and is reported then. */
    private static void prepare(Runnable loading) {
        Threads.start("rowan-prepare", new FutureTask<>(loading, true));
    }

    /** Enrols the database's photos, beside those from a folder. */
    public void enrol(List<Faces.Photo> fromFolder, List<FacePhotos.Row> rows, Journal journal) {
        List<Faces.Photo> photos = new ArrayList<>(fromFolder);
        for (FacePhotos.Row row : rows) {
            String label = "rowan.faces, id " + row.id();
            photos.add(new Faces.Photo(row.name(), label, () -> GreyImage.picture(Path.of(label), row.photo())));
        }
        List<String> problems = faces.enrol(photos);
        problems.forEach(problem -> journal.tell("warning", problem));
        journal.tell("faces", (photos.size() - problems.size()) + " of " + photos.size() + " photos are enrolled");
    }
}
