package dev.rowan.bt;

import java.util.List;
import java.util.stream.Collectors;

/** A mission cannot be loaded or started. The message lists its errors, one on each line. */
public final class MissionException extends RuntimeException {
    private final List<Problem> problems;

    public MissionException(List<Problem> problems) {
        super(problems.stream().filter(Problem::isError).map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** The errors, and the warnings found with them. */
    public List<Problem> problems() {
        return problems;
    }
}
