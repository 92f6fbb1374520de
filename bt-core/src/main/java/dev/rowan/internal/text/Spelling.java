package dev.rowan.internal.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** "Did you mean" for names that were mistyped. */
public final class Spelling {
    private static final int LONGEST_NAME = 80;
    private static final int MOST_CANDIDATES = 500;

    private Spelling() {}

    /** The end of a message: a question naming the closest candidate, or else the given advice. */
    public static String suggest(String typed, Collection<String> candidates, String otherwise) {
        return closest(typed, candidates)
                .map(name -> "; did you mean '" + name + "'?")
                .orElse(otherwise);
    }

    /** Like {@link #suggest}, and lists the candidates if none is close. */
    public static String suggestOrList(String typed, Collection<String> candidates) {
        String list = candidates.stream().limit(20).collect(Collectors.joining(", "));
        return suggest(typed, candidates, candidates.isEmpty() ? "; there are none" : "; choose from: " + list);
    }

    public static Optional<String> closest(String typed, Collection<String> candidates) {
        if (typed.length() > LONGEST_NAME) {
            return Optional.empty();
        }
        String folded = typed.toLowerCase(Locale.ROOT);
        int limit = Math.min(3, Math.max(1, typed.length() / 3));
        String best = null;
        for (String candidate : candidates.stream().limit(MOST_CANDIDATES).toList()) {
            if (!candidate.equals(typed) && Math.abs(candidate.length() - typed.length()) <= limit) {
                int distance = edits(folded, candidate.toLowerCase(Locale.ROOT));
                if (distance <= limit && distance < typed.length()) {
                    best = candidate;
                    limit = distance - 1;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Insertions, deletions, replacements and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
