package dev.rowan.internal.testing;

import dev.rowan.bt.Node;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.load.StubLabels;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.yaml.YamlValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The stand-ins of one test or run, by the names, types and patterns of the nodes that they replace. */
public final class Stubs {
    private final Map<String, StubScript> scripts = new LinkedHashMap<>();

    /** Adds those of a map as tests have it. */
    public void addAll(YamlValue map) {
        map.entries().forEach((label, script) -> scripts.put(label, new StubScript(script)));
    }

    /** Adds one that is written {@code NAME} or {@code NAME=RUNNING,FAILURE}. */
    public void add(String stub) {
        int equals = stub.lastIndexOf('=');
        try {
            scripts.put(
                    equals < 0 ? stub : stub.substring(0, equals),
                    new StubScript(equals < 0 ? "SUCCESS" : stub.substring(equals + 1)));
        } catch (IllegalArgumentException e) {
            throw new BadInput("--stub " + stub + ": " + e.getMessage(), e);
        }
    }

    public StubLabels labels() {
        return new StubLabels(List.copyOf(scripts.keySet()));
    }

    /** The labels that fit no node of a mission. */
    public List<String> unusedIn(LoadedMission mission) {
        Set<String> names = mission.nodeNames();
        return scripts.keySet().stream()
                .filter(label ->
                        !names.contains(label) && names.stream().noneMatch(name -> StubLabels.matches(label, name)))
                .toList();
    }

    /** For a real run, refuses a stub that fits no node, and a node that needs one. */
    public void requireFit(LoadedMission mission) {
        unusedIn(mission).stream().findFirst().ifPresent(label -> {
            throw new BadInput("the mission has no node '" + label + "' to stub"
                    + Spelling.suggestOrList(label, mission.nodeNames()));
        });
        mission.layout().nodes().stream()
                .map(Placement::spec)
                .filter(node -> node.origin() == NodeSpec.Origin.PALETTE)
                .findFirst()
                .ifPresent(node -> {
                    throw node.location()
                            .refusal("no jar implements the node '" + node.id()
                                    + "'; add its jar to ROWAN_CLASSPATH, or replace it with a stub");
                });
    }

    /** The stub for a node, if it has one. It tells each of its ticks and halts. */
    public Optional<Node> nodeFor(Site site, Consumer<String> log) {
        NodeSpec spec = site.placement().spec();
        return Optional.of(spec)
                .filter(unused -> spec.origin() == NodeSpec.Origin.STUB)
                .flatMap(unused -> labels().labelOf(spec.name(), spec.id()))
                .map(label -> new Stub(site, label, Objects.requireNonNull(scripts.get(label)), log));
    }
}
