package dev.rowan.internal.testing;

import dev.rowan.bt.MissionException;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.Status;
import dev.rowan.bt.testing.MissionTest;
import dev.rowan.internal.engine.Timers;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.load.NodePalette;
import dev.rowan.internal.load.StubLabels;
import dev.rowan.internal.script.Comparison;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.yaml.YamlValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One test of a test file. */
public final class TestCase implements MissionTest {
    private static final Pattern WAIT = Pattern.compile("wait (\\d+(?:\\.\\d+)?) ?(ms|s|min)");
    static final Pattern UNSET = Pattern.compile("unset (\\S+)");
    static final Pattern SET = Pattern.compile("set (\\S+?) ?= ?(.*)");
    private static final List<String> CHECKS = List.of("ticks", "status", "visits", "never", "expect", "result");

    private final YamlValue yaml;
    private final MissionLoader loader;
    private final List<String> warnings = new ArrayList<>();
    private final String name;

    TestCase(YamlValue yaml, MissionLoader loader) {
        this.yaml = yaml.allowing(
                "name",
                "mission",
                "xml",
                "tree",
                "palettes",
                "blackboard",
                "stubs",
                "ticks",
                "status",
                "visits",
                "never",
                "expect",
                "result");
        this.loader = loader;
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
        return run(coverage, new TreeObserver() {});
    }

    public Optional<String> run(Coverage coverage, TreeObserver observer) {
        try {
            Stubs stubs = new Stubs();
            yaml.find("stubs").ifPresent(stubs::addAll);
            LoadedMission mission = load(stubs.labels());
            TestRun run = new TestRun(
                    mission,
                    stubs,
                    yaml.items("visits").stream().map(YamlValue::text).toList(),
                    observer);
            try {
                warnings.clear();
                warnings.addAll(Slips.in(yaml, stubs, mission, run.tree().blackboard()));
                values(yaml, "blackboard").forEach(run.tree().blackboard()::set);
                observer.started(run.tree(), mission.name());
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

    /** What its last run found to have no effect. */
    List<String> warnings() {
        return warnings;
    }

    private String coverageName(NodeSpec node) {
        Path source = node.location().source().file();
        return source.equals(yaml.file())
                ? source + " (" + name + ")"
                : source.normalize().toString();
    }

    private LoadedMission load(StubLabels stubs) {
        MissionLoader own = loader.stubbing(stubs, false)
                .choosing(yaml.find("tree").map(YamlValue::text).orElse(null))
                .with(yaml.items("palettes").stream()
                        .map(file -> NodePalette.read(UserFiles.beside(yaml.file(), file.text())))
                        .toList());
        // Blank lines in front make the lines of inline XML those of the test file.
        return yaml.find("xml")
                .map(xml -> own.read(new SourceText(
                        yaml.file(),
                        "\n".repeat(xml.text().contains("\n") ? xml.line() : xml.line() - 1) + xml.text())))
                .orElseGet(() -> own.read(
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
        Matcher set = SET.matcher(
                line.text().contains("=" + Conversions.JSON) ? line.text().strip() : text);
        Matcher unset = UNSET.matcher(text);
        if (text.startsWith("expire ") && !text.matches(".*-> [A-Z]+")) {
            expire(run, line, line.text().strip().substring("expire ".length()));
        } else if (set.matches() && set.group(2).startsWith(Conversions.JSON)) {
            try {
                run.tree().blackboard().set(set.group(1), Conversions.unjson(set.group(2)));
            } catch (IllegalArgumentException e) {
                throw line.complaint(Conversions.reason(e));
            }
        } else if (unset.matches()) {
            run.tree().blackboard().entry(unset.group(1)).clear();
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
                    "a line of ticks is `Stub=STATUS -> STATUS`, `wait 2s`, `expire NODE`, `set key=value`, `unset key` or `halt Stub=halted`");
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
        List<YamlValue> expected = yaml.items("visits");
        Stream.concat(expected.stream(), yaml.items("never").stream()).forEach(name -> requireKnown(name, run));
        int visited = run.visited();
        if (visited < expected.size()) {
            throw expected.get(visited)
                    .complaint("'" + expected.get(visited).text() + "' was not visited"
                            + (visited == 0
                                    ? ""
                                    : " after '" + expected.get(visited - 1).text() + "'"));
        }
        for (YamlValue banned : yaml.items("never")) {
            if (run.hasStarted(banned.text())) {
                throw banned.complaint("'" + banned.text() + "' was visited");
            }
        }
    }

    /** A name that the mission does not have is refused, or a typo under {@code never} would always pass. */
    private static void requireKnown(YamlValue name, TestRun run) {
        Set<String> known = run.tree().layout().nodes().stream()
                .flatMap(node -> Stream.of(node.spec().name(), node.spec().id()))
                .collect(Collectors.toCollection(TreeSet::new));
        if (!known.contains(name.text())) {
            throw name.complaint(
                    "the mission has no node '" + name.text() + "'" + Spelling.suggestOrList(name.text(), known));
        }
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
