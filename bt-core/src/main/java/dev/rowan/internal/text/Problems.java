package dev.rowan.internal.text;

import dev.rowan.bt.Problem;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects problems. One that is found again, through a subtree used twice, counts once. */
public final class Problems {
    private static final int LIMIT = 1000;

    private final Set<Problem> found = new LinkedHashSet<>();
    private int errors;

    public void error(Location where, String message) {
        add(where.problem(Problem.Severity.ERROR, message));
    }

    public void warning(Location where, String message) {
        add(where.problem(Problem.Severity.WARNING, message));
    }

    /** Errors and warnings are capped apart, so that a flood of warnings cannot hide an error. */
    public void add(Problem problem) {
        int ofItsKind = problem.isError() ? errors : found.size() - errors;
        if (ofItsKind < LIMIT && found.add(problem) && problem.isError()) {
            errors++;
        }
    }

    /** Whether so many were found that it is not worth looking for suggestions. */
    public boolean isFlooded() {
        return found.size() >= LIMIT;
    }

    public boolean hasErrors() {
        return errors > 0;
    }

    public List<Problem> sorted() {
        return found.stream()
                .sorted(Comparator.comparing(Problem::file)
                        .thenComparingInt(Problem::line)
                        .thenComparingInt(Problem::column))
                .toList();
    }
}
