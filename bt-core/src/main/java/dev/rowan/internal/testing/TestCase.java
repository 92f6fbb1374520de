package dev.rowan.internal.testing;

import dev.rowan.bt.MissionException;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.Problem;
import dev.rowan.bt.Status;
import dev.rowan.bt.testing.MissionTest;
import dev.rowan.internal.engine.Timers;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.load.NodeSpec;
import dev.rowan.internal.load.Placement;
import dev.rowan.internal.script.Comparison;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.text.YamlValue;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.value.PortTypes;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One test of a test file. */
public final class TestCase implements MissionTest {
    private static final Pattern WAIT = Pattern.compile("wait (\\d+(?:\\.\\d+)?) ?(ms|s|min)");
    private static final Pattern SET = Pattern.compile("set (\\S+?) ?= ?(.*)");
    private static final List<String> CHECKS = List.of("ticks", "status", "visits", "never", "expect", "result");

    private final YamlValue yaml;
    private final NodeCatalog catalog;
    private final String name;

    TestCase(YamlValue yaml, NodeCatalog catalog) {
        this.yaml = yaml.allowing(
                "name",
                "mission",
                "xml",
                "blackboard",
                "stubs",
                "ticks",
                "status",
                "visits",
                "never",
                "expect",
                "result");
        this.catalog = catalog;
        name = yaml.find("name").map(YamlValue::text).orElse("test at line " + yaml.line());
        if (yaml.find("mission").isPresent() == yaml.find("xml").isPresent()) {
            throw yaml.complaint("a test needs either `mission:` with a file or `xml:` with the text");
        }
        if (CHECKS.stream().flatMap(key -> yaml.find(key).stream()).allMatch(check -> Conversions.toText(check.plain())
                .matches("\\[]|\\{}"))) {
            throw yaml.complaint("this test checks nothing; add one of " + String.join(", ", CHECKS));
        }
    }

    static Map<String, Object> values(YamlValue parent, String key) {
        Map<String, Object> values = new LinkedHashMap<>();
        parent.find(key).ifPresent(map -> map.entries().forEach((name, value) -> values.put(name, value.plain())));
        return values;
    }

    @Override
    public String name() {
        return name;
    }

    public Path file() {
        return yaml.file();
    }

    @Override
    public void verify() {
        run(new Coverage()).ifPresent(difference -> {
            throw new AssertionError(difference);
        });
    }

    /** Runs the test, and gives the first difference if there is one. */
    public Optional<String> run(Coverage coverage) {
        try {
            Map<String, StubScript> stubs = new LinkedHashMap<>();
            yaml.find("stubs").ifPresent(map -> map.entries()
                    .forEach((label, script) -> stubs.put(label, new StubScript(script))));
            TestRun run = new TestRun(load(stubs.keySet()), stubs);
            try {
                values(yaml, "blackboard").forEach(run.tree().blackboard()::set);
                check(run);
            } finally {
                run.tree()
                        .layout()
                        .nodes()
                        .forEach(node -> coverage.add(coverageName(node.spec()), node.spec(), run.wasTicked(node)));
            }
            return Optional.empty();
        } catch (BadInput | MissionException | NodeException e) {
            return Optional.of(Conversions.reason(e));
        }
    }

    private String coverageName(NodeSpec node) {
        Path source = node.location().source().file();
        return source.equals(yaml.file())
                ? source + " (" + name + ")"
                : source.normalize().toString();
    }

    private LoadedMission load(Set<String> stubs) {
        MissionLoader loader = new MissionLoader(catalog, Problem.Severity.ERROR, stubs, false);
        // Blank lines in front make the lines of inline XML those of the test file.
        return yaml.find("xml")
                .map(xml -> loader.read(new SourceText(
                        yaml.file(),
                        "\n".repeat(xml.text().contains("\n") ? xml.line() : xml.line() - 1) + xml.text())))
                .orElseGet(() -> loader.read(
                        UserFiles.beside(yaml.file(), yaml.get("mission").text())))
                .orThrow();
    }

    private void check(TestRun run) {
        int tick = 0;
        for (YamlValue line : yaml.items("ticks")) {
            tick += step(run, line, tick + 1) ? 1 : 0;
        }
        if (yaml.find("ticks").isEmpty() || yaml.find("status").isPresent()) {
            run.runToEnd();
            String expected = yaml.find("status")
                    .map(status -> status.as(PortTypes.STATUS))
                    .orElse(null);
            if (expected == null
                    ? run.status() == Status.RUNNING
                    : !run.status().name().equals(expected)) {
                throw yaml.find("status")
                        .orElse(yaml)
                        .complaint("expected " + (expected == null ? "an end" : expected) + " but the mission "
                                + (run.status() == Status.RUNNING ? "never ends" : "ended with " + run.status()));
            }
        }
        checkVisits(run);
        compare("expect", key -> run.tree().blackboard().entry(key).get());
        compare("result", key -> run.reported().get(key));
    }

    /** Plays one line of {@code ticks}, and says whether it was a tick. */
    private static boolean step(TestRun run, YamlValue line, int number) {
        String text = line.text()
                .strip()
                .replaceAll("\\s*->\\s*", " -> ")
                .replaceAll("\\s+", " ")
                .strip();
        Matcher wait = WAIT.matcher(text);
        Matcher set = SET.matcher(text);
        if (text.startsWith("expire ") && !text.matches(".*-> [A-Z]+")) {
            expire(run, line, line.text().strip().substring("expire ".length()));
        } else if (text.contains("-> ")) {
            requireSame(
                    line,
                    "tick " + number,
                    text,
                    (text.endsWith("-> ERROR") ? run.tickIntoError() : run.tick()).replaceAll("\\s+", " "));
            return true;
        } else if (wait.matches()) {
            double unit = wait.group(2).equals("ms") ? 1e6 : wait.group(2).equals("s") ? 1e9 : 60e9;
            run.pass(Math.round(Double.parseDouble(wait.group(1)) * unit));
        } else if (set.matches()) {
            run.tree().blackboard().entry(set.group(1)).setLiteral(set.group(2));
        } else if (text.equals("halt") || text.startsWith("halt ")) {
            requireSame(line, "the halt", text, ("halt " + run.halt()).strip());
        } else {
            throw line.complaint(
                    "a line of ticks is `Stub=STATUS -> STATUS`, `wait 2s`, `expire NODE`, `set key=value` or `halt Stub=halted`");
        }
        return false;
    }

    private static void expire(TestRun run, YamlValue line, String address) {
        List<Placement> nodes = run.tree().layout().nodes();
        Timers.expire(nodes.stream()
                .filter(node -> Timers.isWaiting(run.tree().node(node.index()))
                        && addressOf(node, nodes).equals(address))
                .map(node -> run.tree().node(node.index()))
                .findFirst()
                .orElseThrow(() -> line.complaint(
                        "no timer of '" + address + "' is running; for the second node of a name, write NAME #2")));
    }

    /** A node's name, with its number if an earlier node has the same. */
    public static String addressOf(Placement node, List<Placement> nodes) {
        long earlier = nodes.stream()
                .takeWhile(other -> !other.equals(node))
                .filter(other -> other.spec().name().equals(node.spec().name()))
                .count();
        return node.spec().name().strip() + (earlier == 0 ? "" : " #" + (earlier + 1));
    }

    private static void requireSame(YamlValue line, String what, String expected, String actual) {
        if (!expected.equals(actual)) {
            throw line.complaint(what + ": expected \"" + expected + "\" but got \"" + actual + "\"");
        }
    }

    private void checkVisits(TestRun run) {
        Iterator<NodeSpec> remaining = run.visits().iterator();
        String after = "";
        for (YamlValue expected : yaml.items("visits")) {
            Predicate<NodeSpec> wanted = named(expected, run);
            boolean found = false;
            while (!found && remaining.hasNext()) {
                found = wanted.test(remaining.next());
            }
            if (!found) {
                throw expected.complaint("'" + expected.text() + "' was not visited" + after);
            }
            after = " after '" + expected.text() + "'";
        }
        for (YamlValue banned : yaml.items("never")) {
            if (run.visits().stream().anyMatch(named(banned, run))) {
                throw banned.complaint("'" + banned.text() + "' was visited");
            }
        }
    }

    /** A name that the mission does not have is refused, or a typo under {@code never} would always pass. */
    private static Predicate<NodeSpec> named(YamlValue name, TestRun run) {
        Set<String> known = run.tree().layout().nodes().stream()
                .flatMap(node -> Stream.of(node.spec().name(), node.spec().id()))
                .collect(Collectors.toCollection(TreeSet::new));
        if (!known.contains(name.text())) {
            throw name.complaint(
                    "the mission has no node '" + name.text() + "'" + Spelling.suggestOrList(name.text(), known));
        }
        return node -> node.name().equals(name.text()) || node.id().equals(name.text());
    }

    private void compare(String section, Function<String, @Nullable Object> actuals) {
        yaml.find(section).ifPresent(map -> map.entries().forEach((key, expected) -> {
            Object actual = actuals.apply(key);
            if (actual == null || !same(expected.plain(), actual)) {
                throw expected.complaint("expected " + key + " to be " + Conversions.toText(expected.plain())
                        + " but it " + (actual == null ? "has no value" : "is " + Conversions.toText(actual)));
            }
        }));
    }

    private static boolean same(Object expected, Object actual) {
        if (expected instanceof Map || expected instanceof List) {
            return Json.tree(expected)
                    .equals(
                            (a, b) -> a.isValueNode() && b.isValueNode() && same(a.asText(), b.asText()) ? 0 : 1,
                            Json.tree(actual));
        }
        Object a = Conversions.guess(Conversions.toText(expected));
        Object b = Conversions.guess(Conversions.toText(actual));
        return (a instanceof String || b instanceof String)
                ? a.equals(b)
                : Comparison.areClose(Conversions.toNumber(a), Conversions.toNumber(b));
    }
}
