package dev.rowan.internal.speech;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * How well one sound fits different things that might have been said, by Viterbi alignment. Sphinx4's own decoders
 * name only the winner, and a decision that must doubt needs to know by how much it won.
 */
final class Alignment {
    private static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;

    private final double[][] scores;

    Alignment(double[][] scores) {
        this.scores = scores;
    }

    int frames() {
        return scores.length;
    }

    /** For each count of frames from the start, the best log likelihood of filling them with any of some phones. */
    double[] loop(List<List<PhoneModels.State>> phones, double costPerPhone, boolean fromTheEnd) {
        double[] filled = new double[frames() + 1];
        Arrays.fill(filled, 1, filled.length, IMPOSSIBLE);
        List<List<PhoneModels.State>> ordered = phones.stream()
                .map(states -> fromTheEnd ? reversed(states) : states)
                .toList();
        List<double[]> paths = ordered.stream().map(Alignment::empty).toList();
        for (int count = 0; count < frames(); count++) {
            double[] frame = scores[fromTheEnd ? frames() - 1 - count : count];
            for (int i = 0; i < ordered.size(); i++) {
                filled[count + 1] = Math.max(
                        filled[count + 1], step(ordered.get(i), paths.get(i), filled[count] - costPerPhone, frame));
            }
        }
        return filled;
    }

    /** The best log likelihood of a phrase, with the given loops filling the frames before and after it. */
    double phrase(List<PhoneModels.State> states, double[] before, double[] after) {
        double[] path = empty(states);
        double best = IMPOSSIBLE;
        for (int count = 0; count < frames(); count++) {
            best = Math.max(best, step(states, path, before[count], scores[count]) + after[frames() - 1 - count]);
        }
        return best;
    }

    /** Moves a chain of states on by one frame, and gives the score of leaving it. */
    private static double step(List<PhoneModels.State> states, double[] path, double entering, double[] frame) {
        double arriving = entering;
        for (int i = 0; i < path.length; i++) {
            PhoneModels.State state = states.get(i);
            double before = path[i];
            path[i] = Math.max(before + state.stay(), arriving) + frame[state.senone()];
            arriving = before + state.leave();
        }
        return path[path.length - 1] + states.get(path.length - 1).leave();
    }

    private static double[] empty(List<PhoneModels.State> states) {
        double[] path = new double[states.size()];
        Arrays.fill(path, IMPOSSIBLE);
        return path;
    }

    private static List<PhoneModels.State> reversed(List<PhoneModels.State> states) {
        List<PhoneModels.State> copy = new ArrayList<>(states);
        Collections.reverse(copy);
        return copy;
    }
}
