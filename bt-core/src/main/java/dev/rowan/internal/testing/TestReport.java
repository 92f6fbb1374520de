package dev.rowan.internal.testing;

import dev.rowan.bt.Clock;
import dev.rowan.internal.xml.DataXml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of running many tests. */
public record TestReport(List<Outcome> outcomes, List<Coverage.OfFile> coverage, List<String> warnings) {
    /** One test, with its first difference if it failed. */
    public record Outcome(Path file, String name, @Nullable String difference, double seconds) {}

    public static TestReport of(List<TestCase> tests) {
        Coverage coverage = new Coverage();
        List<Outcome> outcomes = new ArrayList<>();
        for (TestCase test : tests) {
            double start = Clock.SYSTEM.seconds();
            outcomes.add(new Outcome(
                    test.file(), test.name(), test.run(coverage).orElse(null), Clock.SYSTEM.seconds() - start));
        }
        return new TestReport(
                outcomes,
                coverage.byFile(),
                tests.stream()
                        .flatMap(test -> test.warnings().stream())
                        .distinct()
                        .toList());
    }

    public List<Outcome> failures() {
        return outcomes.stream().filter(outcome -> outcome.difference() != null).toList();
    }

    public String toJunitXml() {
        return DataXml.write(JunitXml.of(this));
    }
}
