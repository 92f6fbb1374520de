package dev.rowan.internal.speech;

import dev.rowan.robot.Sound;
import edu.cmu.sphinx.frontend.AutoCepstrum;
import edu.cmu.sphinx.frontend.BaseDataProcessor;
import edu.cmu.sphinx.frontend.Data;
import edu.cmu.sphinx.frontend.DataEndSignal;
import edu.cmu.sphinx.frontend.DataProcessor;
import edu.cmu.sphinx.frontend.DataStartSignal;
import edu.cmu.sphinx.frontend.DoubleData;
import edu.cmu.sphinx.frontend.FloatData;
import edu.cmu.sphinx.frontend.FrontEnd;
import edu.cmu.sphinx.frontend.feature.DeltasFeatureExtractor;
import edu.cmu.sphinx.frontend.filter.Preemphasizer;
import edu.cmu.sphinx.frontend.transform.DiscreteFourierTransform;
import edu.cmu.sphinx.frontend.window.RaisedCosineWindower;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.Loader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sphinx4's front end, built afresh for each sound so that nothing carries over from the one before. */
final class Features {
    /** How many frames of evidence a channel's typical mean is worth. */
    private static final double TYPICAL_FRAMES = 100;

    private Features() {}

    /** One vector of cepstra and their changes for every 10 ms. */
    static List<float[]> of(double[] samples, Channel channel, Loader loader) {
        List<double[]> cepstra;
        try {
            cepstra = through(
                            List.of(channel.withHiss(samples)),
                            new Preemphasizer(0.97),
                            new RaisedCosineWindower(0.46, 25.625f, 10),
                            new DiscreteFourierTransform(512, false),
                            new AutoCepstrum(loader))
                    .stream()
                    .map(frame -> ((DoubleData) frame).getValues())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        removeChannel(cepstra, channel.typicalCepstrum());
        return through(cepstra, new DeltasFeatureExtractor(3)).stream()
                .map(frame -> ((FloatData) frame).getValues())
                .toList();
    }

    /** The mean over one word is mostly its vowel, so removing all of it would remove the word. Only a part is taken off. */
    private static void removeChannel(List<double[]> cepstra, List<Integer> typical) {
        for (int i = 0; i < typical.size(); i++) {
            int index = i;
            double sum = cepstra.stream().mapToDouble(frame -> frame[index]).sum();
            double mean = i == 0
                    ? sum / cepstra.size()
                    : (sum + TYPICAL_FRAMES * typical.get(i)) / (cepstra.size() + TYPICAL_FRAMES);
            cepstra.forEach(frame -> frame[index] -= mean);
        }
    }

    private static List<Data> through(List<double[]> input, DataProcessor... stages) {
        Deque<Data> waiting = new ArrayDeque<>(List.of(new DataStartSignal(Sound.RATE)));
        input.forEach(values -> waiting.add(new DoubleData(values, Sound.RATE, 0)));
        waiting.add(new DataEndSignal(0));
        List<DataProcessor> pipeline = new ArrayList<>(List.of(stages));
        pipeline.add(0, new BaseDataProcessor() {
            @Override
            public @Nullable Data getData() {
                return waiting.poll();
            }
        });
        FrontEnd frontEnd = new FrontEnd(pipeline);
        List<Data> output = new ArrayList<>();
        for (Data data = frontEnd.getData();
                data != null && !(data instanceof DataEndSignal);
                data = frontEnd.getData()) {
            if (!(data instanceof DataStartSignal)) {
                output.add(data);
            }
        }
        return output;
    }
}
