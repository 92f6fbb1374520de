package dev.rowan.internal.verify;

import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.actions.SetBlackboard;
import dev.rowan.internal.load.Binding;
import dev.rowan.internal.load.Placement;
import dev.rowan.internal.script.Flow;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.PortTypes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The values to try where one comes from outside the tree. Entries whose values meet form a group, and the group's
 * literals mark the boundaries at which a condition changes: each is tried, and something on each side of it.
 */
final class Outside {
    private static final double FAR = 1e6;

    private static final class Group {
        final Set<Entry> members = new HashSet<>();
        final Set<Object> literals = new LinkedHashSet<>();
        final Set<Flow.Use> uses = EnumSet.noneOf(Flow.Use.class);
        final List<Placement> users = new ArrayList<>();
        boolean computed;
        boolean comparesEntries;
    }

    private final Map<Entry, Group> groups = new HashMap<>();
    private final Map<Entry, List<ValueType<?>>> types = new HashMap<>();
    private final Map<Entry, List<Object>> tried = new LinkedHashMap<>();

    /** Notes a type that an entry is declared to have. */
    void declare(Entry entry, ValueType<?> type) {
        types.computeIfAbsent(entry, unused -> new ArrayList<>()).add(type);
    }

    void meet(Placement node, Script script) {
        for (Flow flow : script.flows()) {
            meet(node, flow.keys().stream().map(node.scope()::entry).toList(), flow);
        }
    }

    /** The untyped ports of one node, such as a switch's variable and cases, meet each other. */
    void meetPorts(Placement node) {
        List<Entry> entries = new ArrayList<>();
        List<Object> literals = new ArrayList<>();
        for (Port<?> port : node.spec().type().ports()) {
            Entry entry = node.entry(port.name());
            boolean meets = !node.children().isEmpty()
                    ? port.name().matches("variable|case_\\d|value(_[AB])?|queue")
                    : node.spec().type().equals(SetBlackboard.TYPE);
            if (entry != null && !port.type().equals(PortTypes.KEY) && port.direction() == Port.Direction.INPUT) {
                declare(entry, port.type());
            }
            if (meets && entry != null) {
                entries.add(entry);
            } else if (meets && node.spec().bindings().get(port.name()) instanceof Binding.Literal literal) {
                Conversions.toList(literal.text()).forEach(text -> literals.add(Conversions.guess(text.toString())));
            }
        }
        boolean compares = node.spec().id().matches("Switch\\d|BlackboardCheck.*");
        meet(node, entries, new Flow(Set.of(), literals, compares ? Flow.Use.COMPARED : Flow.Use.ASSIGNED, false));
    }

    private void meet(Placement node, List<Entry> entries, Flow flow) {
        Group joined = new Group();
        for (Group group : entries.stream().map(this::groupOf).distinct().toList()) {
            joined.members.addAll(group.members);
            joined.literals.addAll(group.literals);
            joined.uses.addAll(group.uses);
            joined.users.addAll(group.users);
            joined.computed |= group.computed;
            joined.comparesEntries |= group.comparesEntries;
        }
        joined.literals.addAll(flow.literals());
        joined.uses.add(flow.use());
        joined.computed |= flow.computed();
        if (flow.use() != Flow.Use.ASSIGNED) {
            joined.users.add(node);
            joined.comparesEntries |= entries.size() > 1;
        }
        joined.members.forEach(member -> groups.put(member, joined));
    }

    private Group groupOf(Entry entry) {
        return groups.computeIfAbsent(entry, unused -> {
            Group group = new Group();
            group.members.add(entry);
            // What a subtree is passed, or a parameter's default, is one more literal.
            Optional.ofNullable(entry.plain()).ifPresent(group.literals::add);
            return group;
        });
    }

    /** Empty if no value is known that fits the entry's types. */
    List<Object> valuesFor(Entry entry) {
        return tried.computeIfAbsent(entry, unused -> {
            List<ValueType<?>> declared = types.getOrDefault(entry, List.of());
            List<Object> scalars = scalars(
                    groupOf(entry),
                    groupOf(entry).members.stream()
                            .flatMap(member -> types.getOrDefault(member, List.of()).stream())
                            .toList());
            Optional<ValueType<?>> words =
                    declared.stream().filter(type -> !type.choices().isEmpty()).findFirst();
            Stream<?> candidates = words.isPresent()
                    ? words.get().choices().stream()
                    : declared.stream().anyMatch(type -> type.javaType() == Boolean.class)
                            ? Stream.of(true, false)
                            : declared.stream().anyMatch(type -> type.javaType() == List.class)
                                    ? lists(scalars)
                                    : scalars.stream();
            return candidates
                    .filter(value -> declared.stream().allMatch(type -> fits(value, type)))
                    .<Object>map(value -> value)
                    .toList();
        });
    }

    /** A value of a node's own class is only passed along, so any token stands for it. */
    private static boolean fits(Object value, ValueType<?> type) {
        try {
            return (!type.javaType().getName().startsWith("java.") && !type.equals(Script.TYPE))
                    || type.convert(value) != null;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private static Stream<List<Object>> lists(List<Object> scalars) {
        Object last = scalars.get(scalars.size() - 1);
        return Stream.concat(
                Stream.of(List.of()),
                scalars.stream().flatMap(value -> Stream.of(List.of(value), List.of(last, value))));
    }

    private static List<Object> scalars(Group group, List<ValueType<?>> declared) {
        boolean typedNumber = declared.stream()
                .anyMatch(type -> Number.class.isAssignableFrom(type.javaType())
                        || type.name().matches("list of (integer|number)"));
        boolean typedText = declared.stream().anyMatch(type -> type.javaType() == String.class);
        List<Object> texts =
                group.literals.stream().filter(String.class::isInstance).toList();
        TreeSet<Double> numbers = group.literals.stream()
                .filter(Number.class::isInstance)
                .map(Conversions::toNumber)
                .collect(Collectors.toCollection(TreeSet::new));
        Set<Object> values = new LinkedHashSet<>();
        if (typedNumber || !numbers.isEmpty() || (group.uses.contains(Flow.Use.ORDERED) && texts.isEmpty())) {
            around(numbers.isEmpty() ? new TreeSet<>(Set.of(1.0)) : numbers, group)
                    .forEach(number -> values.add(Conversions.box(number)));
        } else if (texts.isEmpty() && (group.uses.contains(Flow.Use.TESTED) || !group.literals.isEmpty())) {
            values.addAll(List.of(true, false));
        }
        if (values.isEmpty() || typedText || (!texts.isEmpty() && !typedNumber)) {
            values.addAll(texts);
            values.addAll(group.uses.contains(Flow.Use.ORDERED) ? List.of("", "~") : List.of());
            values.addAll(group.comparesEntries ? List.of("something else", "yet another") : List.of("something else"));
        }
        return List.copyOf(values);
    }

    private static Set<Double> around(NavigableSet<Double> boundaries, Group group) {
        Set<Double> numbers = new LinkedHashSet<>(boundaries);
        for (double boundary : boundaries) {
            Double next = boundaries.higher(boundary);
            numbers.addAll(List.of(
                    Math.floor(boundary) + 1,
                    Math.ceil(boundary) - 1,
                    next == null ? boundary : (boundary + next) / 2));
        }
        numbers.addAll(group.uses.contains(Flow.Use.TESTED) ? List.of(0.0) : List.of());
        numbers.addAll(group.comparesEntries ? List.of(boundaries.first() - 2, boundaries.last() + 2) : List.of());
        if (group.computed && !group.users.isEmpty()) {
            numbers.addAll(List.of(0.0, FAR, -FAR));
            boundaries.stream().limit(4).forEach(a -> boundaries.stream()
                    .limit(4)
                    .filter(b -> b != 0)
                    .forEach(b -> numbers.addAll(List.of(a + b, a - b, a * b, a / b))));
        }
        return numbers;
    }

    /** The nodes that test a computed outside value, for which the tried values may miss a boundary. */
    List<Placement> unsureNodes() {
        return tried.keySet().stream()
                .map(this::groupOf)
                .filter(group -> group.computed && group.literals.stream().anyMatch(Number.class::isInstance))
                .flatMap(group -> group.users.stream())
                .distinct()
                .toList();
    }
}
