package dev.rowan.internal.verify;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.schedule.FactFeed;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.PortTypes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a mission on the real engine, with random parameters, facts, times, and leaves that do all that they may. */
final class RandomRuns implements TreeObserver {
    private static final List<Object> NUMBERS =
            List.of(0, 1, 2, 2.5, 3, 4, 5, 5.00000001, 4.9999999, 6, 7, 10, 12.5, 25, -1, -2.5, 0.4, 1e9);
    private static final List<Object> TEXTS =
            List.of("", "yes", "no", "5", "5.0", "1", "0", "on", "true", "unavailable", "zebra", "Abc", "no1", "1;2");

    private final Random random = new Random(1);
    private final Set<String> started = new HashSet<>();
    private final Map<String, Status> ended = new HashMap<>();
    private long nanos;

    final NodeCatalog catalog = NodeCatalog.builtIn()
            .with(
                    leaf("Tell"),
                    leaf("Measure", Port.output("value", ValueType.NUMBER, "")),
                    leaf("Glance", Port.output("value", ValueType.ANY, "").written(Port.Writing.MAYBE)),
                    leaf(
                            "Collect",
                            Port.output("items", ValueType.listOf(ValueType.INTEGER), "")
                                    .written(Port.Writing.ON_SUCCESS_ONLY)),
                    leaf(
                            "Hear",
                            Port.output("word", ValueType.oneOf("yes", "no", "silence"), "")
                                    .written(Port.Writing.ALWAYS),
                            Port.output("text", ValueType.TEXT, "")),
                    leaf(
                            "Use",
                            Port.input("amount", PortTypes.POSITIVE, ""),
                            Port.input("label", ValueType.TEXT, "").optional()));

    private <T> T any(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private Object valueOf(ValueType<?> type) {
        if (!type.choices().isEmpty()) {
            return type.convert(any(type.choices()));
        }
        return switch (type.name()) {
            case "number" -> ((Number) any(NUMBERS)).doubleValue();
            case "integer" -> random.nextInt(12) - 2;
            case "boolean" -> random.nextBoolean();
            case "text" -> any(TEXTS);
            case "list of integer" ->
                Stream.generate(() -> valueOf(ValueType.INTEGER))
                        .limit(random.nextInt(9))
                        .toList();
            default ->
                valueOf(any(List.of(
                        ValueType.NUMBER, ValueType.TEXT, ValueType.BOOLEAN, ValueType.listOf(ValueType.INTEGER))));
        };
    }

    private NodeType leaf(String name, Port<?>... ports) {
        return NodeType.action(name, setup -> new Node(setup) {
                    @Override
                    @SuppressWarnings("unchecked")
                    protected Status onTick() {
                        Status status = any(List.of(Status.SUCCESS, Status.FAILURE, Status.RUNNING));
                        for (Port<?> port : ports) {
                            Port.Writing writing = port.writing();
                            boolean due = writing == Port.Writing.ALWAYS
                                    || (writing != Port.Writing.MAYBE && status == Status.SUCCESS);
                            if (port.direction() == Port.Direction.INPUT) {
                                Objects.hashCode(
                                        port.isRequired()
                                                ? setup.input(port).get()
                                                : setup.input(port).find());
                            } else if (due || random.nextBoolean()) {
                                setup.output((Port<Object>) port).set(valueOf(port.type()));
                            } else if (random.nextBoolean()
                                    && (writing == Port.Writing.MAYBE || writing == Port.Writing.ON_SUCCESS_ONLY)) {
                                setup.output(port).clear();
                            }
                        }
                        return status;
                    }
                })
                .withPorts(ports);
    }

    /** What one run does against the claims, which are about Tell. */
    Optional<String> contradiction(LoadedMission mission, Claims claims) {
        started.clear();
        ended.clear();
        LiveTree tree = mission.newTree(Services.none()
                .with(Clock.class, () -> nanos)
                .with(TreeObserver.class, this)
                .with(Reporter.class, Reporter.NOBODY));
        Map<String, Object> given = new TreeMap<>();
        mission.parameters().stream()
                .filter(port -> port.isRequired() || random.nextInt(3) > 0)
                .forEach(port -> given.put(port.name(), valueOf(port.type())));
        mission.signature().assign(mission.signature().convert(given), tree.blackboard());
        FactFeed feed = new FactFeed(mission, tree.blackboard(), given.keySet());
        Map<String, Object> facts = Map.of();
        for (int tick = 0; tick < 40; tick++) {
            if (random.nextBoolean()) {
                facts =
                        Map.of("flag", ValueType.BOOLEAN, "level", ValueType.NUMBER, "raw", ValueType.ANY)
                                .entrySet()
                                .stream()
                                .sorted(Map.Entry.comparingByKey())
                                .filter(unused -> random.nextInt(5) > 0)
                                .collect(Collectors.toMap(Map.Entry::getKey, fact -> valueOf(fact.getValue())));
            }
            feed.apply(facts);
            nanos += any(List.of(0, 1_000_000, 60_000_000, 200_000_000));
            String result = tick(tree);
            boolean over = !result.equals("RUNNING");
            if (claims.isEmpty()
                    ? result.startsWith("ERROR")
                    : claims.when() == null
                            ? over && !started.contains("Tell")
                            : isTrue(claims.when(), tree) && ended.get("Tell") != Status.SUCCESS) {
                return Optional.of(result + " with " + given + " and " + facts);
            }
            if (over) {
                break;
            }
        }
        return Optional.empty();
    }

    private static String tick(LiveTree tree) {
        try {
            return tree.tick().name();
        } catch (NodeException e) {
            return "ERROR " + e.getMessage();
        }
    }

    private static boolean isTrue(Script script, LiveTree tree) {
        try {
            return script.bind(tree.blackboard()).test();
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    @Override
    public void entering(Placement node, Status current) {
        started.add(node.spec().id());
    }

    @Override
    public void finished(Placement node, Status result) {
        if (result.isCompleted()) {
            ended.put(node.spec().id(), result);
        }
    }
}
