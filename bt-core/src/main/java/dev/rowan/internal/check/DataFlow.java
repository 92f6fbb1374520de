package dev.rowan.internal.check;

import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.actions.SetBlackboard;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.text.Location;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.tree.Layout;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.tree.SubtreeCall;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.value.Scope;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Who reads and who writes each entry, followed through every remap. */
public final class DataFlow {
    /** One mention of an entry. A literal is the value that a writer is known to write. */
    private record Use(
            @Nullable Placement node,
            String attribute,
            String key,
            ValueType<?> type,
            @Nullable Object literal) {
        Location where() {
            return Objects.requireNonNull(node).spec().element().locate(attribute);
        }

        String who() {
            return node == null
                    ? "the parameter '" + key + "'"
                    : node.spec().id() + " at " + node.spec().location();
        }
    }

    private final Map<Entry, List<Use>> readers = new LinkedHashMap<>();
    private final Map<Entry, List<Use>> writers = new LinkedHashMap<>();
    private final Set<Entry> fromOutside = new LinkedHashSet<>();
    private boolean hasUnseenWriters;

    public DataFlow(Layout layout, List<Port<?>> parameters) {
        for (Port<?> port : parameters) {
            add(writers, layout.blackboard(), new Use(null, "", port.name(), port.type(), null));
        }
        layout.nodes().forEach(this::visit);
    }

    /** The root entries that the mission spells with {@code @}, which is how it asks for a fact. */
    public Set<String> factKeys() {
        return fromOutside.stream().map(Entry::key).collect(Collectors.toSet());
    }

    private void visit(Placement node) {
        NodeSpec spec = node.spec();
        for (Port<?> port : spec.type().ports()) {
            if (spec.bindings().get(port.name()) instanceof Binding.Key key) {
                boolean typed =
                        spec.origin() == NodeSpec.Origin.CATALOG && !port.type().equals(PortTypes.KEY);
                Object literal = spec.type().equals(SetBlackboard.TYPE)
                        ? spec.literal("value").orElse(null)
                        : null;
                add(
                        port.direction() == Port.Direction.INPUT ? readers : writers,
                        node.scope(),
                        new Use(node, port.name(), key.key(), typed ? port.type() : ValueType.ANY, literal));
            } else if (spec.literal(port.name()).orElse(null) instanceof Script script) {
                visit(node, port.name(), script);
            } else if (spec.bindings().get(port.name()) instanceof Binding.Template template) {
                visit(node, port.name(), template.script());
            }
        }
        spec.guards().forEach((guard, script) -> visit(node, guard.attribute(), script));
        SubtreeCall call = spec.call();
        if (call != null) {
            call.literals()
                    .forEach((key, text) ->
                            add(writers, node.innerScope(), new Use(node, key, key, ValueType.ANY, text)));
            call.remaps().values().stream()
                    .filter(key -> key.startsWith("@"))
                    .forEach(key -> fromOutside.add(node.scope().entry(key)));
            if (node.children().isEmpty()) {
                hasUnseenWriters |= call.autoremap() || call.shared();
                call.remaps()
                        .forEach((port, key) ->
                                add(writers, node.scope(), new Use(node, port, key, ValueType.ANY, null)));
            }
        }
    }

    private void visit(Placement node, String attribute, Script script) {
        script.reads().forEach(key -> add(readers, node.scope(), new Use(node, attribute, key, ValueType.ANY, null)));
        script.writes()
                .forEach(write -> add(
                        writers, node.scope(), new Use(node, attribute, write.key(), ValueType.ANY, write.literal())));
    }

    private void add(Map<Entry, List<Use>> uses, Scope scope, Use use) {
        Entry entry = scope.entry(use.key());
        uses.computeIfAbsent(entry, unused -> new ArrayList<>()).add(use);
        if (use.key().startsWith("@")) {
            fromOutside.add(entry);
        }
    }

    void reportUnwritten(Problems problems) {
        List<String> written =
                writers.keySet().stream().map(Entry::key).distinct().toList();
        readers.forEach((entry, uses) -> {
            if (!writers.containsKey(entry)
                    && !fromOutside.contains(entry)
                    && !hasUnseenWriters
                    && !problems.isFlooded()) {
                String advice = entry.id().equals(entry.key())
                        ? "; set it, or declare it as a parameter in TreeNodesModel"
                        : "; set it, or pass it in where the subtree is called";
                // The program that a palette describes fills the main blackboard itself, as Nav2 does with its goal.
                boolean hosted = entry.id().equals(entry.key())
                        && uses.stream()
                                .allMatch(use ->
                                        use.node() != null && use.node().spec().origin() == NodeSpec.Origin.PALETTE);
                if (hosted && Spelling.closest(entry.key(), written).isEmpty()) {
                    return;
                }
                problems.warning(
                        uses.get(0).where(),
                        "'" + uses.get(0).key() + "' is read but never written"
                                + (written.contains(entry.key())
                                        ? advice
                                        : Spelling.suggest(entry.key(), written, advice)));
            }
        });
    }

    void reportClashes(Problems problems) {
        readers.forEach((entry, uses) -> {
            List<Use> sources = writers.getOrDefault(entry, List.of());
            Set<ValueType<?>> judged = new HashSet<>();
            for (Use reader : uses) {
                if (judged.add(reader.type())) {
                    checkTypes(reader, sources, problems);
                    checkLiterals(reader, sources, problems);
                }
            }
        });
    }

    private static void checkTypes(Use reader, List<Use> sources, Problems problems) {
        sources.stream()
                .filter(writer -> !fits(writer.type(), reader.type()))
                .findFirst()
                .ifPresent(writer -> problems.error(
                        reader.where(),
                        "type clash: '" + reader.attribute() + "' takes " + reader.type() + ", but {" + reader.key()
                                + "} is written as " + writer.type() + " by " + writer.who() + "; use another key"));
    }

    /** One wrong literal among other writers may be a placeholder that is replaced in time, so all must be wrong. */
    private static void checkLiterals(Use reader, List<Use> sources, Problems problems) {
        if (!sources.isEmpty()
                && sources.stream().allMatch(writer -> misfit(writer.literal(), reader.type())
                        .isPresent())) {
            Use writer = sources.get(0);
            problems.error(
                    writer.where(),
                    "type clash: " + misfit(writer.literal(), reader.type()).orElseThrow() + ", but " + reader.who()
                            + " reads it through '" + reader.attribute() + "'; correct the value");
        }
    }

    private static Optional<String> misfit(@Nullable Object literal, ValueType<?> type) {
        try {
            if (literal != null && !literal.equals("")) {
                type.convert(literal);
            }
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(Conversions.reason(e));
        }
    }

    private static boolean fits(ValueType<?> written, ValueType<?> read) {
        Class<?> from = written.javaType();
        Class<?> to = read.javaType();
        if (!written.choices().isEmpty()) {
            return written.choices().stream()
                    .anyMatch(word -> misfit(from == String.class ? word : written.convert(word), read)
                            .isEmpty());
        }
        if (from == Object.class || from == String.class || to.isAssignableFrom(from)) {
            return true;
        }
        return isPrimitive(from)
                && (isPrimitive(to) || (to == String.class && read.choices().isEmpty()));
    }

    private static boolean isPrimitive(Class<?> type) {
        return Number.class.isAssignableFrom(type) || type == Boolean.class;
    }
}
