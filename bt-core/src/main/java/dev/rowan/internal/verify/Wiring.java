package dev.rowan.internal.verify;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.actions.GetField;
import dev.rowan.internal.actions.RunScript;
import dev.rowan.internal.actions.SetBlackboard;
import dev.rowan.internal.actions.UnsetBlackboard;
import dev.rowan.internal.actions.UpdateWatch;
import dev.rowan.internal.controls.Switch;
import dev.rowan.internal.load.BuiltInNodes;
import dev.rowan.internal.load.FormatThreeNodes;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.script.Flow;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.tree.Guard;
import dev.rowan.internal.tree.Layout;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.tree.SubtreeCall;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.PortTypes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What never changes while a mission is explored: which nodes are stood in for, and where values come from and go. */
final class Wiring {
    private static final Set<String> YIELDING =
            Set.of("AsyncSequence", "AsyncFallback", "SequenceWithMemory", "Repeat", "RetryUntilSuccessful");
    /** The nodes that look neither at their own status nor at their children's. */
    private static final Set<String> HEEDLESS = Set.of(
            "Sequence",
            "Fallback",
            "ReactiveSequence",
            "ReactiveFallback",
            "PipelineSequence",
            "RecoveryNode",
            "RoundRobin",
            "Parallel",
            "Inverter",
            "ForceSuccess",
            "ForceFailure",
            "SubTree",
            "IfThenElse");

    private static final Set<String> TIMED = Set.of("Sleep", "Timeout", "Delay", "RateController");
    private static final Set<Guard> EFFECTS = Set.of(Guard.ON_SUCCESS, Guard.ON_FAILURE, Guard.ON_HALTED, Guard.POST);

    final Layout layout;
    final Outside outside = new Outside();
    final Loops loops;

    /** The main blackboard's entries whose first value comes from outside. */
    final Map<Entry, Open> given = new LinkedHashMap<>();

    /** Those that may change between any two ticks. */
    final Map<Entry, Open> facts = new LinkedHashMap<>();

    /** Those of which a node asks whether they were written. */
    final Set<Entry> watched = new HashSet<>();

    /** Those that some node writes or empties. */
    final Set<Entry> written = new HashSet<>();

    /** The types of the ports by which leaves read and write each entry. */
    final Map<Entry, Set<ValueType<?>>> leafTypes = new HashMap<>();

    private final Set<String> builtIn = BuiltInNodes.all().stream()
            .filter(type -> !type.equals(GetField.TYPE))
            .map(NodeType::name)
            .collect(Collectors.toSet());
    private final Set<Entry> read = new LinkedHashSet<>();
    private final Map<Placement, Set<Entry>> unseenWrites = new HashMap<>();
    private final Set<Placement> unseenFaults = new HashSet<>();
    /** A port whose default is a fact declares that fact's type. */
    private final Map<Entry, ValueType<?>> factTypes = new HashMap<>();

    private final Set<Placement> claimed = new HashSet<>();

    /** The types of what leaves write to each entry, where nothing else writes it. */
    private final Map<Entry, Set<ValueType<?>>> outputs = new HashMap<>();

    private final Set<Entry> writtenOtherwise = new HashSet<>();

    private final BitSet hidden = new BitSet();
    private boolean opaque;

    Wiring(LoadedMission mission, Claims claims) {
        layout = mission.layout();
        layout.nodes().forEach(this::wire);
        wireSources(mission);
        if (claims.when() != null) {
            List<String> known = layout.blackboard().allEntries().stream()
                    .filter(Wiring::isMain)
                    .map(Entry::id)
                    .toList();
            for (String key : claims.when().reads()) {
                if (!known.contains(key.replaceFirst("^@", ""))) {
                    throw new BadInput(
                            "--when: the main tree has no entry '" + key + "'" + Spelling.suggestOrList(key, known));
                }
            }
            outside.meet(layout.blackboard(), claims.when(), true);
        }
        claims.apart().forEach(pair -> pair.forEach(name -> claimed.addAll(named(name))));
        layout.blackboard().allEntries().stream()
                .filter(entry -> !entry.isEmpty())
                .forEach(writtenOtherwise::add);
        writtenOtherwise.addAll(given.keySet());
        writtenOtherwise.addAll(facts.keySet());
        outside.conclude();
        loops = new Loops(this);
    }

    private static boolean isMain(Entry entry) {
        return entry.id().equals(entry.key());
    }

    private void wireSources(LoadedMission mission) {
        for (Port<?> port : mission.parameters()) {
            Entry entry = layout.blackboard().entry(port.name());
            given.put(entry, new Open(port.type(), !port.isRequired() && entry.isEmpty(), true));
        }
        for (Entry entry : read) {
            if (isMain(entry)
                    && !mission.signature().isDeclared()
                    && !written.contains(entry)
                    && !mission.factKeys().contains(entry.id())) {
                given.put(entry, new Open(ValueType.ANY, true, true));
            }
        }
        for (String key : new TreeSet<>(mission.factKeys())) {
            Entry entry = layout.blackboard().entry(key);
            Open parameter =
                    given.getOrDefault(entry, new Open(factTypes.getOrDefault(entry, ValueType.ANY), true, false));
            facts.put(entry, new Open(parameter.type(), parameter.mayBeEmpty(), false));
            typesOf(entry).add(parameter.type());
            outside.source(entry, parameter.type());
        }
        given.forEach((entry, open) -> outside.source(entry, open.type()));
    }

    private Set<ValueType<?>> typesOf(Entry entry) {
        return leafTypes.computeIfAbsent(entry, unused -> new LinkedHashSet<>());
    }

    private void wire(Placement node) {
        Placement parent = node.parent();
        if (parent != null && (isStoodInFor(parent) || isHidden(parent))) {
            hidden.set(node.index());
            wireHidden(node);
            return;
        }
        NodeSpec spec = node.spec();
        for (Script script : spec.scripts()) {
            script.reads().forEach(key -> read.add(node.scope().entry(key)));
            written.addAll(targetsOf(script, node));
            writtenOtherwise.addAll(targetsOf(script, node));
        }
        spec.guards().forEach((guard, script) -> outside.meet(node.scope(), script, !EFFECTS.contains(guard)));
        // A halt can come in the middle of anything, so what it runs cannot be told from the nodes being ticked.
        opaque |= spec.guards().containsKey(Guard.ON_HALTED)
                || (spec.id().equals("TryCatch")
                        && !spec.literal("catch_on_halt").equals(Optional.of(false)));
        if (isStoodInFor(node)) {
            wireLeaf(node);
        } else {
            wireReal(node);
        }
    }

    private static List<Entry> targetsOf(Script script, Placement node) {
        return script.flows(false).stream()
                .map(Flow::target)
                .filter(Objects::nonNull)
                .map(node.scope()::entry)
                .toList();
    }

    private void wireLeaf(Placement node) {
        for (Port<?> port : node.spec().type().ports()) {
            Entry entry = node.entry(port.name());
            if (entry == null) {
                continue;
            }
            if (port.defaultText().equals(Optional.of("{@" + entry.id() + "}"))) {
                factTypes.putIfAbsent(entry, port.type());
            }
            typesOf(entry).add(port.type());
            if (port.direction() != Port.Direction.INPUT) {
                written.add(entry);
                outside.source(entry, port.type());
                outputs.computeIfAbsent(entry, unused -> new HashSet<>()).add(port.type());
            }
            if (port.direction() != Port.Direction.OUTPUT && node.spec().origin() == NodeSpec.Origin.CATALOG) {
                read.add(entry);
                outside.readByLeaf(entry, port.type());
            }
        }
        wireMissingTree(node, node);
    }

    /** A tree that is not there may write whatever it is given. */
    private void wireMissingTree(Placement node, Placement standIn) {
        SubtreeCall call = node.spec().call();
        if (call != null && node.children().isEmpty()) {
            call.remaps()
                    .values()
                    .forEach(key -> noteUnseen(standIn, node.scope().entry(key)));
            if (call.autoremap() || call.shared()) {
                layout.nodes().forEach(other -> other.spec().scripts().forEach(script -> script.reads()
                        .forEach(other.scope()::entry)));
                List.copyOf(layout.blackboard().allEntries()).forEach(entry -> noteUnseen(standIn, entry));
            }
        }
    }

    /** What is below a node that nothing implements may run at any time, or not at all. */
    private void wireHidden(Placement node) {
        Placement standIn = Stream.iterate(node, above -> Objects.requireNonNull(above.parent()))
                .filter(above -> !isHidden(above))
                .findFirst()
                .orElseThrow();
        node.spec().scripts().forEach(script -> targetsOf(script, node).forEach(entry -> noteUnseen(standIn, entry)));
        boolean reads = !node.spec().scripts().isEmpty();
        for (Port<?> port : node.spec().type().ports()) {
            Entry entry = node.entry(port.name());
            reads |= entry != null
                    && node.spec().origin() == NodeSpec.Origin.CATALOG
                    && port.direction() != Port.Direction.OUTPUT;
            if (entry != null
                    && (port.direction() != Port.Direction.INPUT
                            || node.spec().type().equals(UnsetBlackboard.TYPE))) {
                noteUnseen(standIn, entry);
            }
        }
        wireMissingTree(node, standIn);
        if (reads) {
            unseenFaults.add(standIn);
        }
    }

    private void noteUnseen(Placement standIn, Entry entry) {
        unseenWrites.computeIfAbsent(standIn, unused -> new LinkedHashSet<>()).add(entry);
        written.add(entry);
        typesOf(entry).add(ValueType.ANY);
        writtenOtherwise.add(entry);
        outside.source(entry, ValueType.ANY);
        outside.computeWith(entry, false);
    }

    private void wireReal(Placement node) {
        NodeType type = node.spec().type();
        boolean foreign = node.spec().call() == null
                && !builtIn.contains(type.name())
                && !Switch.isOne(type)
                && FormatThreeNodes.find(node.spec().id()).isEmpty();
        opaque |= foreign;
        List<Entry> entries = new ArrayList<>();
        List<Object> literals = new ArrayList<>();
        Entry target = null;
        boolean computed = Loops.isOverList(node) && node.entry("queue") != null;
        for (Port<?> port : type.ports()) {
            Entry entry = node.entry(port.name());
            Binding binding = node.spec().bindings().get(port.name());
            boolean meets = port.type().equals(ValueType.ANY) || port.name().matches("output_key|queue|value(_[AB])?");
            if (entry != null) {
                wirePort(node, port, entry, foreign);
                target = port.direction() == Port.Direction.INPUT ? target : entry;
                entries.addAll(meets ? List.of(entry) : List.of());
            } else if (binding instanceof Binding.Literal literal && literal.value() instanceof Script script) {
                outside.meet(node.scope(), script, !type.equals(RunScript.ACTION));
            } else if (binding instanceof Binding.Literal literal && meets) {
                literals.addAll(
                        literal.value() instanceof List<?> elements && Loops.isOverList(node)
                                ? elements
                                : List.of(Group.literalOf(Group.valueOf(new Group.Spelled(literal.text())))));
            } else if (binding instanceof Binding.Template template && type.equals(SetBlackboard.TYPE)) {
                template.script()
                        .reads()
                        .forEach(key -> entries.add(node.scope().entry(key)));
                computed = true;
            }
        }
        outside.meet(entries, literals, Switch.isOne(type) ? Flow.Use.SWITCHED : Flow.Use.ASSIGNED, computed, target);
    }

    private void wirePort(Placement node, Port<?> port, Entry entry, boolean foreign) {
        if (port.direction() != Port.Direction.INPUT || node.spec().type().equals(UnsetBlackboard.TYPE)) {
            written.add(entry);
            writtenOtherwise.add(entry);
        }
        if (port.direction() == Port.Direction.INPUT) {
            read.add(entry);
        }
        if (port.equals(UpdateWatch.ENTRY)) {
            watched.add(entry);
        }
        if (port.type().equals(Script.TYPE) || foreign) {
            opaque = true;
            outside.trustNothing();
        } else if (port.direction() == Port.Direction.INPUT
                && !port.type().equals(ValueType.ANY)
                && !port.type().equals(PortTypes.KEY)) {
            typesOf(entry).add(port.type());
            outside.computeWith(
                    entry,
                    !node.children().isEmpty()
                            && !TIMED.contains(node.spec().type().name()));
        }
    }

    /** Every leaf but the language's own, and any node that nothing implements, with all that is below it. */
    boolean isStoodInFor(Placement node) {
        return node.spec().origin() != NodeSpec.Origin.CATALOG
                || (node.children().isEmpty()
                        && !builtIn.contains(node.spec().type().name()));
    }

    /** The entries that may be written from below a stand-in. */
    Set<Entry> unseenWritesOf(Placement standIn) {
        return unseenWrites.getOrDefault(standIn, Set.of());
    }

    /** Whether an entry can never hold what a port of this type refuses. */
    boolean alwaysFits(Entry entry, ValueType<?> type) {
        return type.accepts(ValueType.ANY)
                || (!opaque
                        && !writtenOtherwise.contains(entry)
                        && outputs.getOrDefault(entry, Set.of()).stream().allMatch(type::accepts));
    }

    boolean mayHideFault(Placement standIn) {
        return unseenFaults.contains(standIn);
    }

    /** Whether its parent goes on differently if it was idle before this tick. The parent keeps that on the stack. */
    boolean startMatters(Placement node) {
        return node.parent() != null
                && YIELDING.contains(node.parent().spec().type().name());
    }

    /** What of a node's status can make a difference later. States that differ in no more than the rest are one. */
    Status essenceOf(Placement node, Status status) {
        Placement parent = node.parent();
        if (parent == null
                || !node.spec().guards().isEmpty()
                || opaque
                || !HEEDLESS.contains(parent.spec().type().name())) {
            return status;
        }
        if (isStoodInFor(node)) {
            return status == Status.RUNNING && claimed.contains(node) ? status : Status.IDLE;
        }
        return status.isCompleted() && HEEDLESS.contains(node.spec().type().name()) ? Status.IDLE : status;
    }

    static boolean isTimed(Placement node) {
        return TIMED.contains(node.spec().type().name());
    }

    boolean isHidden(Placement node) {
        return hidden.get(node.index());
    }

    /** Whether some node reads what cannot be known in advance, or may keep state within a tick. Nothing is then merged that is not equal. */
    boolean isOpaque() {
        return opaque;
    }

    List<Placement> named(String name) {
        List<Placement> found = layout.nodes().stream()
                .filter(node ->
                        node.spec().name().equals(name) || node.spec().id().equals(name))
                .toList();
        if (found.isEmpty()) {
            throw new BadInput("the mission has no node '" + name + "'"
                    + Spelling.suggestOrList(
                            name,
                            layout.nodes().stream()
                                    .map(node -> node.spec().name())
                                    .distinct()
                                    .toList()));
        }
        if (found.stream().allMatch(this::isHidden)) {
            throw new BadInput(
                    "'" + name
                            + "' is below a node that nothing implements, so its runs are not known; add that node's jar to ROWAN_CLASSPATH");
        }
        return found;
    }
}
