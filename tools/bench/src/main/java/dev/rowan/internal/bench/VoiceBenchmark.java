package dev.rowan.internal.bench;

import dev.rowan.bt.Mission;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.internal.robot.Recognizer;
import dev.rowan.internal.robot.Sound;
import dev.rowan.internal.speech.SphinxRecognizer;
import dev.rowan.internal.speech.WavFile;
import dev.rowan.internal.text.UserFiles;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Scores the recogniser and the wellbeing dialogue on Speech Commands clips, in the folders yes, no, other and noise. */
final class VoiceBenchmark {
    private static final int DIALOGUES_OF_A_KIND = 200;

    /** The clips of one speaker share an id. The ids that end in an even digit were used for tuning. */
    private record Clip(String label, String speaker, Sound sound) {
        boolean isHeldOut() {
            return Character.digit(speaker.charAt(speaker.length() - 1), 16) % 2 == 1;
        }
    }

    /** Which folders the answers to "Are you all right?" and to "Do you need help?" come from. */
    private record Kind(String name, String first, String second) {}

    private static final List<Kind> IN_NEED = List.of(
            new Kind("says no, then yes", "no", "yes"),
            new Kind("says yes to everything", "yes", "yes"),
            new Kind("says other words", "other", "other"),
            new Kind("mere noise", "noise", "noise"));

    private final List<Clip> clips;
    private final SphinxRecognizer sphinx = new SphinxRecognizer();
    private final Map<ShortBuffer, String> heard = new HashMap<>();
    private final Recognizer recognizer = (sound, choices) ->
            heard.computeIfAbsent(ShortBuffer.wrap(sound.samples()), unused -> sphinx.hear(sound, choices));
    private final Random random = new Random(1);

    VoiceBenchmark(Path folder) {
        clips = UserFiles.allUnder(List.of(folder), ".*\\.wav", "WAV files").stream()
                .map(file -> new Clip(
                        folder.relativize(file).getName(0).toString(),
                        String.valueOf(file.getFileName())
                                .replaceAll("_nohash.*|\\.wav", "")
                                .replaceFirst(".*_", ""),
                        WavFile.read(file)))
                .toList();
    }

    /** Prints the figures, and says whether the targets are met over all clips. */
    boolean words() {
        words("tuning half", clips.stream().filter(clip -> !clip.isHeldOut()).toList());
        words("held-out half", clips.stream().filter(Clip::isHeldOut).toList());
        return words("all", clips);
    }

    private boolean words(String title, List<Clip> some) {
        System.out.println(title);
        boolean yes = share(some, "yes", true) >= 0.9;
        boolean no = share(some, "no", true) >= 0.8;
        boolean falseYes = share(some, "yes", false) <= 0.01;
        return share(some, "no", false) <= 0.03 && yes && no && falseYes;
    }

    private double share(List<Clip> some, String word, boolean really) {
        List<Clip> asked = some.stream()
                .filter(clip -> clip.label().equals(word) == really)
                .toList();
        return Benchmarks.printShare(
                (really ? "" : "false ") + word,
                asked.stream()
                        .filter(clip -> recognizer
                                .hear(clip.sound(), List.of())
                                .replace(Recognizer.FINE, Recognizer.YES)
                                .equals(word))
                        .count(),
                asked.size());
    }

    /** Runs the shipped dialogue on held-out clips, with each answer drawn anew. */
    boolean dialogues(Path missions) throws InterruptedException {
        Mission dialogue = Mission.load(missions.resolve("subtrees/check_wellbeing.xml"), NodeCatalog.discover());
        List<Clip> unseen = clips.stream().filter(Clip::isHeldOut).toList();
        System.out.println("dialogues that end ok");
        double wrong = 0;
        for (Kind kind : IN_NEED) {
            wrong += shareOk(dialogue, kind, () -> unseen);
        }
        double fine = shareOk(dialogue, new Kind("fine", "yes", "no"), () -> unseen);
        List<List<Clip>> speakers = unseen.stream()
                .collect(Collectors.groupingBy(Clip::speaker, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(own -> own.stream().map(Clip::label).toList().containsAll(List.of("yes", "no")))
                .toList();
        shareOk(dialogue, new Kind("fine, one of " + speakers.size() + " voices", "yes", "no"), () -> draw(speakers));
        return wrong == 0 && fine >= 0.9;
    }

    private double shareOk(Mission dialogue, Kind kind, Supplier<List<Clip>> pools) throws InterruptedException {
        int ok = 0;
        for (int i = 0; i < DIALOGUES_OF_A_KIND; i++) {
            List<Clip> pool = pools.get();
            RecordedPerson person = new RecordedPerson(question -> {
                String label = question.contains("all right") ? kind.first() : kind.second();
                return draw(pool.stream()
                                .filter(clip -> clip.label().equals(label))
                                .toList())
                        .sound();
            });
            ok += person.talk(dialogue, recognizer).equals("ok") ? 1 : 0;
        }
        return Benchmarks.printShare(kind.name(), ok, DIALOGUES_OF_A_KIND);
    }

    private <T> T draw(List<T> from) {
        return from.get(random.nextInt(from.size()));
    }
}
