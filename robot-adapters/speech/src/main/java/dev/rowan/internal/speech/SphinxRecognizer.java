package dev.rowan.internal.speech;

import dev.rowan.internal.robot.Recognizer;
import dev.rowan.internal.robot.Sound;
import dev.rowan.internal.run.Lazy;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.text.YamlValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Decides what was said by comparing each answer's fit with that of everyday words, and of any sounds at all. */
public final class SphinxRecognizer implements Recognizer {
    private static final String OTHER = "other";

    private final Lazy<PhoneModels> models = new Lazy<>(PhoneModels::new);
    private final Lazy<Map<String, List<String>>> phrases = new Lazy<>(SphinxRecognizer::readPhrases);
    private final Map<String, List<List<PhoneModels.State>>> pronunciations = new HashMap<>();

    private static Map<String, List<String>> readPhrases() {
        try (InputStream in = Objects.requireNonNull(SphinxRecognizer.class.getResourceAsStream("phrases.yaml"))) {
            Map<String, List<String>> phrases = new LinkedHashMap<>();
            YamlValue.parse(UserFiles.decode(Path.of("phrases.yaml"), in.readAllBytes()))
                    .entries()
                    .forEach((answer, list) -> phrases.put(
                            answer, list.items().stream().map(YamlValue::text).toList()));
            return phrases;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Loads the model, which takes a few seconds, so that the first answer does not have to wait for it. */
    public synchronized void prepare() {
        phrases.get().values().forEach(list -> list.forEach(this::pronounce));
    }

    private List<List<PhoneModels.State>> pronounce(String phrase) {
        return pronunciations.computeIfAbsent(phrase, models.get()::pronounce);
    }

    @Override
    public synchronized String hear(Sound sound, List<String> choices) {
        Optional<double[]> utterance = Utterance.of(sound);
        if (utterance.isEmpty()) {
            return SILENCE;
        }
        prepare();
        List<List<PhoneModels.State>> pauses = models.get().pauses();
        List<List<PhoneModels.State>> anything = models.get().everyPhone();
        Alignment alignment = new Alignment(models.get().score(utterance.get()));
        double[] before = alignment.loop(pauses, 5, false);
        double[] after = alignment.loop(pauses, 5, true);
        String best = UNCLEAR;
        double bestScore = alignment.loop(anything, 5, false)[alignment.frames()] - 30;
        for (Map.Entry<String, List<String>> answer : phrases.get().entrySet()) {
            for (String phrase : answer.getValue()) {
                for (List<PhoneModels.State> states : pronounce(phrase)) {
                    double score = alignment.phrase(states, before, after)
                            + (answer.getKey().equals(OTHER) ? 0 : 28);
                    if (score > bestScore) {
                        bestScore = score;
                        best = answer.getKey().equals(OTHER) ? UNCLEAR : answer.getKey();
                    }
                }
            }
        }
        return best;
    }
}
