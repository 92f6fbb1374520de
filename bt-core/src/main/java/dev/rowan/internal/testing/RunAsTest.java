package dev.rowan.internal.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.yaml.YamlValue;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Follows a real run, and writes it down as a test in which stubs do what the leaves did. */
public final class RunAsTest implements TreeObserver {
    private static final int MOST_TICKS = 200_000;
    private static final int MOST_LINES = 5000;
    private static final int LONGEST_VALUE = 200;
    private static final String HALTED = "halted";

    private record Step(Placement node, String status, Map<String, Object> outputs) {}

    /** Ticks with the same pattern had the same results from the same nodes. */
    private record Tick(long nanos, List<Step> steps, long pattern, Status result) {}

    private final Clock clock;
    private final Map<String, Object> given;
    private final List<Tick> ticks = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final Map<Placement, String> labels = new LinkedHashMap<>();
    private final Map<Entry, Long> versions = new HashMap<>();
    private final Set<Placement> running = new HashSet<>();
    private final Map<String, Object> reported = new LinkedHashMap<>();
    private @Nullable Placement entered;
    private long pattern;
    private long start;
    private Status result = Status.IDLE;

    public RunAsTest(Clock clock, Map<String, Object> given) {
        this.clock = clock;
        this.given = given;
    }

    @Override
    public void started(LiveTree tree, String mission) {
        start = clock.nanos();
        NodeCatalog own = NodeCatalog.builtIn();
        Map<Boolean, List<Placement>> stubbed = tree.layout().nodes().stream()
                .collect(Collectors.partitioningBy(node -> node.children().isEmpty()
                        && (node.spec().origin() != NodeSpec.Origin.CATALOG
                                || own.find(node.spec().id()).isEmpty())));
        Set<String> taken = Objects.requireNonNull(stubbed.get(false)).stream()
                .flatMap(node -> Stream.of(node.spec().name(), node.spec().id()))
                .collect(Collectors.toSet());
        Objects.requireNonNull(stubbed.get(true))
                .forEach(node -> labels.put(
                        node,
                        taken.contains(node.spec().name())
                                ? node.spec().id()
                                : node.spec().name()));
    }

    private static Map<String, Entry> outputsOf(Placement node) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        node.spec().type().ports().stream()
                .filter(port -> port.direction() != Port.Direction.INPUT)
                .forEach(port -> Optional.ofNullable(node.entry(port.name()))
                        .ifPresent(entry -> entries.put(port.name(), entry)));
        return entries;
    }

    @Override
    public void entering(Placement node, Status current) {
        entered = node;
        if (labels.containsKey(node)) {
            outputsOf(node).values().forEach(entry -> versions.put(entry, entry.version()));
        }
    }

    @Override
    public void finished(Placement node, Status status) {
        pattern = 31 * (31 * pattern + node.index()) + status.name().hashCode();
        result = node.parent() == null ? status : result;
        if (node.equals(entered) && labels.containsKey(node)) {
            Map<String, Object> outputs = new LinkedHashMap<>();
            outputsOf(node).forEach((port, entry) -> {
                if (!entry.isEmpty() && !Objects.equals(versions.get(entry), entry.version())) {
                    outputs.put(port, brief(entry));
                }
            });
            steps.add(new Step(node, status.name(), outputs));
            if (status == Status.RUNNING) {
                running.add(node);
            } else {
                running.remove(node);
            }
        } else if (node.equals(entered)
                && status == Status.SUCCESS
                && node.spec().id().equals("Report")) {
            noteReport(node);
        }
        entered = null;
    }

    private void noteReport(Placement node) {
        Optional<Object> value = Optional.ofNullable(node.entry("value"))
                .map(RunAsTest::brief)
                .or(() -> node.spec().literal("value"));
        node.spec()
                .literal("key")
                .ifPresent(key -> reported.compute(key.toString(), (unused, before) -> value.orElse(null)));
    }

    /** What is large is only passed between stubs, so its kind will do. */
    private static Object brief(Entry entry) {
        Object value = Objects.requireNonNull(entry.plain());
        if (!(value instanceof Record || value instanceof Collection || value instanceof Map)) {
            return (value instanceof Number || value instanceof Boolean || value instanceof String)
                    ? value
                    : "some " + entry.key();
        }
        JsonNode json = Json.tree(value);
        return (value instanceof Record && json.toString().length() > LONGEST_VALUE) ? "some " + entry.key() : json;
    }

    @Override
    public void changed(Placement node, Status status) {
        if (status == Status.IDLE && running.remove(node)) {
            steps.add(new Step(node, HALTED, Map.of()));
        }
    }

    @Override
    public void ticked() {
        if (ticks.size() < MOST_TICKS) {
            boolean again = !ticks.isEmpty() && last().steps().equals(steps);
            ticks.add(new Tick(clock.nanos() - start, again ? last().steps() : List.copyOf(steps), pattern, result));
        }
        steps.clear();
        pattern = 0;
    }

    private Tick last() {
        return ticks.get(ticks.size() - 1);
    }

    /**
     * The shortest form of the test that passes: by the leaves' results alone, by the ticks in which something happened, or by all.
     *
     * @param subject the test's keys that name the mission
     */
    public String write(String name, String subject, Path file, MissionLoader loader) {
        if (ticks.isEmpty() || !last().result().isCompleted()) {
            throw new BadInput("only a run that has ended by itself can become a test");
        }
        String head = "tests:\n  - name: " + yaml(name) + "\n" + subject
                + (given.isEmpty() ? "" : "    blackboard: " + yaml(given) + "\n");
        String tail = reported.isEmpty() ? "" : "    result: " + yaml(reported) + "\n";
        return Stream.<Supplier<String>>of(this::byResults, () -> byTicks(eventful()), () -> byTicks(ticks))
                .map(body -> head + body.get() + tail)
                .filter(text -> text.lines().count() <= MOST_LINES
                        && text.length() < UserFiles.MAX_TEXT_BYTES / 2
                        && TestFiles.in(YamlValue.parse(new SourceText(file, text)), loader)
                                .get(0)
                                .run(new Coverage())
                                .isEmpty())
                .findFirst()
                .orElseThrow(() -> new BadInput("this run cannot be repeated with stubs in " + MOST_LINES
                        + " lines; run it without forcing results, or try a part of the mission"));
    }

    private List<Tick> eventful() {
        return IntStream.range(0, ticks.size())
                .filter(i -> i == 0
                        || ticks.get(i).pattern() != ticks.get(i - 1).pattern()
                        || !ticks.get(i).steps().equals(ticks.get(i - 1).steps()))
                .mapToObj(ticks::get)
                .toList();
    }

    private String byResults() {
        List<Step> ends = ticks.stream()
                .flatMap(tick -> tick.steps().stream())
                .filter(step -> !step.status().equals(Status.RUNNING.name()))
                .map(step ->
                        step.status().equals(HALTED) ? new Step(step.node(), Status.RUNNING.name(), Map.of()) : step)
                .toList();
        List<@Nullable String> visits = ends.stream()
                .filter(step -> !step.status().equals(Status.RUNNING.name()))
                .<@Nullable String>map(step -> labels.get(step.node()))
                .toList();
        return stubsOf(ends) + "    status: " + last().result() + "\n"
                + (visits.isEmpty() ? "" : "    visits: " + yaml(visits) + "\n");
    }

    private String byTicks(List<Tick> kept) {
        StringBuilder lines = new StringBuilder("    ticks:\n");
        long nanos = 0;
        for (Tick tick : kept) {
            if (tick.nanos() > nanos) {
                lines.append("      - wait ")
                        .append(BigDecimal.valueOf(tick.nanos() - nanos, 9)
                                .stripTrailingZeros()
                                .toPlainString())
                        .append("s\n");
            }
            nanos = tick.nanos();
            lines.append("      - ")
                    .append(Json.tree(tick.steps().stream()
                                    .map(step -> labels.get(step.node()) + "=" + step.status() + " ")
                                    .collect(Collectors.joining())
                            + "-> " + tick.result()))
                    .append('\n');
        }
        return stubsOf(kept.stream()
                        .flatMap(tick -> tick.steps().stream())
                        .filter(step -> !step.status().equals(HALTED))
                        .toList())
                + lines;
    }

    private String stubsOf(List<Step> played) {
        Map<@Nullable String, List<Object>> stubs = new LinkedHashMap<>();
        played.forEach(step -> stubs.computeIfAbsent(labels.get(step.node()), unused -> new ArrayList<>())
                .add(
                        step.outputs().isEmpty()
                                ? step.status()
                                : new TreeMap<>(Map.of("status", step.status(), "set", step.outputs()))
                                        .descendingMap()));
        labels.values().forEach(label -> stubs.putIfAbsent(label, List.of(Status.SUCCESS.name())));
        return stubs.entrySet().stream()
                .map(stub -> "      " + yaml(stub.getKey()) + ": "
                        + yaml(
                                stub.getValue().stream().distinct().count() == 1
                                        ? stub.getValue().get(0)
                                        : stub.getValue())
                        + "\n")
                .collect(Collectors.joining("", stubs.isEmpty() ? "" : "    stubs:\n", ""));
    }

    /** On one line. */
    private static String yaml(@Nullable Object value) {
        DumperOptions options = new DumperOptions();
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.FLOW);
        options.setSplitLines(false);
        String text = new Yaml(options).dump(Json.plain(Json.tree(value))).strip();
        return text.contains("\n") ? Json.tree(value).toString() : text;
    }
}
