package dev.rowan.internal.verify;

import dev.rowan.internal.testing.TestCase;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a run down, in words and as a mission test. A value that is settled late is filled in where it came from. */
final class Retelling implements Story {
    /** What stands for no value. */
    private static final Object UNSET = new Object();

    private record Step(Placement node, String status, Map<String, Object> outputs) {}

    private static final class Tick {
        final Map<String, Object> facts = new LinkedHashMap<>();
        final List<Placement> expired = new ArrayList<>();
        final List<Step> steps = new ArrayList<>();
        String result = "";
    }

    private static final String HALTED = "halted";

    private final Wiring wiring;
    private final Map<String, Object> blackboard = new LinkedHashMap<>();
    private final Map<Entry, Consumer<Object>> origins = new HashMap<>();
    private final List<Tick> ticks = new ArrayList<>();
    private Tick current = new Tick();

    Retelling(Wiring wiring) {
        this.wiring = wiring;
        wiring.given.keySet().forEach(entry -> origins.put(entry, value -> blackboard.put(entry.key(), value)));
    }

    @Override
    public void ticked(Placement standIn, String status) {
        current.steps.add(new Step(standIn, status, new LinkedHashMap<>()));
    }

    @Override
    public void wrote(String port, Entry entry) {
        Map<String, Object> outputs =
                current.steps.get(current.steps.size() - 1).outputs();
        origins.put(entry, value -> outputs.put(port, value));
    }

    @Override
    public void halted(Placement standIn) {
        current.steps.add(new Step(standIn, HALTED, Map.of()));
    }

    @Override
    public void changed(Entry fact) {
        Map<String, Object> facts = current.facts;
        origins.put(fact, value -> facts.put(fact.key(), value));
    }

    @Override
    public void settled(Entry entry, @Nullable Object value) {
        Objects.requireNonNull(origins.get(entry)).accept(Objects.requireNonNullElse(value, UNSET));
    }

    @Override
    public void expired(Placement node) {
        current.expired.add(node);
    }

    @Override
    public void ended(String result) {
        current.result = result;
        ticks.add(current);
        current = new Tick();
    }

    List<String> inWords() {
        List<String> lines = new ArrayList<>();
        blackboard.forEach((key, value) -> lines.add("At the start, " + key + " is " + quoted(value) + "."));
        for (Tick tick : ticks) {
            List<String> parts = new ArrayList<>();
            tick.facts.forEach((key, value) -> parts.add("@" + key + " becomes " + quoted(value)));
            tick.expired.forEach(node -> parts.add("the time of '" + node.spec().name() + "' is up"));
            tick.steps.forEach(step -> parts.add("'" + step.node().spec().name() + "' " + verb(step.status())
                    + step.outputs().entrySet().stream()
                            .map(output -> " with " + output.getKey() + " " + quoted(output.getValue()))
                            .collect(Collectors.joining())));
            parts.add("the mission " + verb(tick.result));
            lines.add("Tick " + (ticks.indexOf(tick) + 1) + ": " + String.join(", ", parts) + ".");
        }
        return lines;
    }

    private static String verb(String status) {
        return switch (status) {
            case "SUCCESS" -> "succeeds";
            case "FAILURE" -> "fails";
            case "RUNNING" -> "keeps running";
            case "SKIPPED" -> "is skipped";
            case HALTED -> "is halted";
            default -> "stops with an error";
        };
    }

    /** JSON is YAML too, and keeps any text as it is. */
    private static String quoted(Object value) {
        return value.equals(UNSET) ? "unset" : Json.tree(value).toString();
    }

    private static Map<String, Object> filled(Map<String, Object> values) {
        Map<String, Object> filled = new LinkedHashMap<>(values);
        filled.values().removeIf(UNSET::equals);
        return filled;
    }

    private static Object asStub(Step step) {
        Map<String, Object> stub = new LinkedHashMap<>(Map.of("status", step.status()));
        Map<String, Object> set = filled(step.outputs());
        List<String> unset = step.outputs().keySet().stream()
                .filter(port -> !set.containsKey(port))
                .toList();
        stub.putAll(set.isEmpty() ? Map.of() : Map.of("set", set));
        stub.putAll(unset.isEmpty() ? Map.of() : Map.of("unset", unset));
        return stub.size() == 1 ? step.status() : stub;
    }

    String asTest(String name, Subject subject) {
        Map<String, List<Object>> stubs = new LinkedHashMap<>();
        wiring.layout.nodes().stream()
                .filter(node -> wiring.isStoodInFor(node) && !wiring.isHidden(node))
                .forEach(node -> stubs.put(labelOf(node), new ArrayList<>()));
        List<String> lines = new ArrayList<>();
        for (Tick tick : ticks) {
            tick.facts.forEach((key, value) -> lines.add(
                    value.equals(UNSET) ? "unset " + key : "set " + key + "=" + Conversions.JSON + quoted(value)));
            tick.expired.forEach(node -> lines.add("expire "
                    + TestCase.addressOf(
                            node,
                            wiring.layout.nodes().stream()
                                    .filter(other -> !wiring.isHidden(other))
                                    .toList())));
            tick.steps.stream().filter(step -> !step.status().equals(HALTED)).forEach(step -> Objects.requireNonNull(
                            stubs.get(labelOf(step.node())))
                    .add(asStub(step)));
            lines.add(tick.steps.stream()
                            .map(step -> labelOf(step.node()) + "=" + step.status() + " ")
                            .collect(Collectors.joining())
                    + "-> " + tick.result);
        }
        return "tests:\n  - name: " + quoted(name) + "\n" + subject.asYaml()
                + (filled(blackboard).isEmpty() ? "" : "    blackboard: " + quoted(filled(blackboard)) + "\n")
                + (stubs.isEmpty() ? "" : "    stubs:\n")
                + stubs.entrySet().stream()
                        .map(stub -> "      " + quoted(stub.getKey()) + ": "
                                + quoted(stub.getValue().isEmpty() ? "SUCCESS" : stub.getValue()) + "\n")
                        .collect(Collectors.joining())
                + "    ticks:\n"
                + lines.stream().map(line -> "      - " + quoted(line) + "\n").collect(Collectors.joining());
    }

    /** A test stubs every node of a name, so a name will only do if no real node shares it. */
    private String labelOf(Placement node) {
        return wiring.named(node.spec().name()).stream()
                        .allMatch(other -> wiring.isStoodInFor(other) || wiring.isHidden(other))
                ? node.spec().name()
                : node.spec().id();
    }
}
