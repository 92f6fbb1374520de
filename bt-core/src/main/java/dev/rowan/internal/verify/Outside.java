package dev.rowan.internal.verify;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.script.Flow;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Scope;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Follows the values that come from outside the tree, and says which of them stand for all. */
final class Outside {
    private static final int LARGEST_COUNT = 30;

    private final Map<Entry, Group> groups = new HashMap<>();
    private final Map<Entry, Set<Entry>> copiedTo = new HashMap<>();
    private final List<List<Entry>> compared = new ArrayList<>();
    private final Set<Integer> counts = new TreeSet<>(Set.of(0, 1, 2, 3));
    private final Map<List<Object>, List<Object>> values = new HashMap<>();

    /** The entries that may hold one of endlessly many values. */
    private final Set<Entry> boundless = new HashSet<>();

    private boolean nothingIsExact;

    /** Notes that an entry may be given any value of a type. */
    void source(Entry entry, ValueType<?> type) {
        groupOf(entry).sources.add(type);
        Kinds.valuesOf(type).ifPresentOrElse(groupOf(entry).literals::addAll, () -> boundless.add(entry));
    }

    void readByLeaf(Entry entry, ValueType<?> type) {
        groupOf(entry).readers.add(type);
    }

    /** Notes a use that no literal tells the boundaries of. */
    void computeWith(Entry entry, boolean isCount) {
        groupOf(entry).computed = true;
        groupOf(entry).counts |= isCount;
    }

    /** For a tree with a script that is not known in advance. */
    void trustNothing() {
        nothingIsExact = true;
    }

    void meet(Scope scope, Script script, boolean tested) {
        for (Flow flow : script.flows(tested)) {
            meet(
                    flow.keys().stream().map(scope::entry).toList(),
                    flow.literals(),
                    flow.use(),
                    flow.computed(),
                    flow.target() == null ? null : scope.entry(flow.target()));
        }
    }

    void meet(List<Entry> entries, List<Object> literals, Flow.Use use, boolean computed, @Nullable Entry target) {
        Group joined = new Group();
        entries.stream().map(this::groupOf).distinct().forEach(joined::absorb);
        joined.literals.addAll(literals);
        joined.uses.add(use);
        joined.computed |= computed;
        joined.members.forEach(member -> groups.put(member, joined));
        if (target != null) {
            entries.forEach(entry ->
                    copiedTo.computeIfAbsent(entry, unused -> new HashSet<>()).add(target));
        } else if (use != Flow.Use.TESTED) {
            compared.add(entries);
        }
        joined.numbers().stream()
                .filter(number -> number >= 0 && number < LARGEST_COUNT)
                .forEach(number -> counts.addAll(List.of(number.intValue(), number.intValue() + 1)));
    }

    /** Call it once everything has met. Two boundless values that are compared have no literal between them. */
    void conclude() {
        Deque<Entry> open = new ArrayDeque<>(boundless);
        while (!open.isEmpty()) {
            copiedTo.getOrDefault(open.remove(), Set.of()).stream()
                    .filter(boundless::add)
                    .forEach(open::add);
        }
        compared.stream()
                .filter(entries ->
                        entries.stream().distinct().filter(boundless::contains).count() > 1)
                .forEach(entries -> computeWith(entries.get(0), false));
    }

    private Group groupOf(Entry entry) {
        return groups.computeIfAbsent(entry, unused -> {
            Group group = new Group();
            group.members.add(entry);
            // What a subtree is passed, or a parameter's default, is one more literal.
            if (!entry.isEmpty() && Open.in(entry) == null) {
                group.literals.add(Group.literalOf(entry));
            }
            return group;
        });
    }

    boolean isBoundless(@Nullable Entry entry) {
        return entry != null && (nothingIsExact || boundless.contains(entry));
    }

    /** A parameter of any type may be a number and its spelling at once, which no representative is. */
    boolean isExact(Entry entry, Open open) {
        return Kinds.isFinite(open.type())
                || (!nothingIsExact && !isSpelled(open) && groupOf(entry).isExactFor(open.type()));
    }

    private static boolean isSpelled(Open open) {
        return open.isParameter() && open.type().equals(ValueType.ANY);
    }

    /** Representatives if it is exact, and otherwise samples. */
    List<Object> valuesFor(Entry entry, Open open) {
        return values.computeIfAbsent(List.of(groupOf(entry), open.filled()), unused -> Kinds.valuesOf(open.type())
                .orElseGet(() -> {
                    Candidates candidates = new Candidates(groupOf(entry), counts);
                    return isExact(entry, open)
                            ? candidates.representatives(open.type())
                            : candidates.samples(open.type()).stream()
                                    .filter(value -> !isSpelled(open)
                                            || !(value instanceof String text)
                                            || Conversions.guess(text).equals(text))
                                    .toList();
                }));
    }
}
