package dev.rowan.internal.cli;

import dev.rowan.bt.Services;
import dev.rowan.internal.db.FacePhotos;
import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.nodes.dialogue.Voice;
import dev.rowan.internal.objects.Alphabet;
import dev.rowan.internal.objects.Palette;
import dev.rowan.internal.robot.FaceFinder;
import dev.rowan.internal.robot.Loudspeaker;
import dev.rowan.internal.robot.Microphone;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.speech.FreeTtsVoice;
import dev.rowan.internal.speech.SphinxRecognizer;
import dev.rowan.internal.vision.Faces;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The recognisers. They are slow to load and keep nothing between uses, so all robots of a process share them. */
record Senses(SphinxRecognizer recognizer, Faces faces, Palette palette, Alphabet gestures) {
    static Senses standard() {
        return new Senses(
                new SphinxRecognizer(), new Faces(Faces.Models.BUILT_IN), Palette.standard(), Alphabet.standard());
    }

    Services addTo(Services services) {
        return services.with(FaceFinder.class, faces)
                .with(Palette.class, palette)
                .with(Alphabet.class, gestures);
    }

    Voice voice(Loudspeaker speaker, Microphone microphone) {
        return new Voice(FreeTtsVoice.robot(), speaker, microphone, recognizer);
    }

    /** Loads the speech models in the background, so that the robot does not stand mute before a person. */
    void prepare() {
        Threads.start("rowan-prepare", () -> {
            FreeTtsVoice.robot().speak("Ready.");
            recognizer.prepare();
        });
    }

    /** Enrols the database's photos, beside those from a folder. */
    void enrol(List<Faces.Photo> fromFolder, List<FacePhotos.Row> rows, Journal journal) {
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
