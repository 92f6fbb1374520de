package dev.rowan.internal.text;

import dev.rowan.bt.MissionException;
import dev.rowan.bt.Problem;
import java.util.List;

/** A place in a file. */
public record Location(SourceText source, int offset) {
    public int line() {
        return source.lineOf(offset);
    }

    public String excerpt() {
        return source.lineAround(offset);
    }

    public Problem problem(Problem.Severity severity, String message) {
        return new Problem(source.file().toString(), line(), source.columnOf(offset), severity, message, excerpt());
    }

    /** An error here, after which the file cannot be read any further. */
    public MissionException refusal(String message) {
        return new MissionException(List.of(problem(Problem.Severity.ERROR, message)));
    }

    @Override
    public String toString() {
        return source.file() + ":" + line();
    }
}
