package dev.rowan.internal.testing;

import dev.rowan.bt.Clock;
import dev.rowan.internal.xml.XmlWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The outcome of running many tests. */
public record TestReport(List<Outcome> outcomes, List<Coverage.OfFile> coverage) {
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
        return new TestReport(outcomes, coverage.byFile());
    }

    public List<Outcome> failures() {
        return outcomes.stream().filter(outcome -> outcome.difference() != null).toList();
    }

    public String toJunitXml() {
        XmlWriter xml = new XmlWriter()
                .open(
                        "testsuite",
                        "name",
                        "missions",
                        "tests",
                        String.valueOf(outcomes.size()),
                        "failures",
                        String.valueOf(failures().size()),
                        "errors",
                        "0");
        for (Outcome outcome : outcomes) {
            xml.open(
                    "testcase",
                    "classname",
                    outcome.file().toString(),
                    "name",
                    outcome.name(),
                    "time",
                    String.format(Locale.ROOT, "%.3f", outcome.seconds()));
            if (outcome.difference() != null) {
                xml.leaf("failure", outcome.difference(), "message", outcome.difference());
            }
            xml.close();
        }
        return xml.close().toString();
    }
}
