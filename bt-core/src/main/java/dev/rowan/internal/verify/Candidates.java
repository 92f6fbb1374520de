package dev.rowan.internal.verify;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.script.Comparison;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.Flow;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values to try for a group. */
final class Candidates {
    private static final double FAR = 1e6;
    private static final int LONGEST_LIST = 12;
    private static final List<String> WORDS = List.of("true", "false", "on", "off", "unavailable");

    private final Group group;
    private final Set<Integer> counts;
    private final Scope probe = new Scope();
    private final Map<String, Expression> probes = new HashMap<>();

    /** The counts are the small whole numbers that the mission mentions. */
    Candidates(Group group, Set<Integer> counts) {
        this.group = group;
        this.counts = counts;
    }

    /**
     * One value for each way in which a value can behave, if the group is exact for the type. Behaviour only changes at a
     * literal, or at the edge of the tolerance around it, so there is a candidate on each such point and on each side.
     */
    List<Object> representatives(ValueType<?> type) {
        Set<Double> numbers = near(boundaries());
        for (double boundary : boundaries()) {
            DoubleStream.of(boundary, boundary - Comparison.TOLERANCE, boundary + Comparison.TOLERANCE)
                    .flatMap(edge -> DoubleStream.of(edge, Math.nextDown(edge), Math.nextUp(edge)))
                    .flatMap(edge -> DoubleStream.of(edge, Math.nextDown(edge), Math.nextUp(edge)))
                    .forEach(numbers::add);
        }
        Stream<Object> spellings = Stream.concat(numbers.stream().map(Conversions::toText), WORDS.stream())
                .flatMap(text -> Stream.of(
                        text,
                        unused(" " + text),
                        unused(text + "e0"),
                        text.toUpperCase(Locale.ROOT),
                        text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1)));
        Map<List<Object>, Object> distinct = new LinkedHashMap<>();
        ofType(type, Stream.concat(scalars(numbers), Stream.concat(spellings, Stream.of(List.of()))))
                .forEach(value -> distinct.putIfAbsent(behaviourOf(value), value));
        return List.copyOf(distinct.values());
    }

    /** Values that are likely to show a fault. */
    List<Object> samples(ValueType<?> type) {
        NavigableSet<Double> boundaries = boundaries();
        Set<Double> numbers = near(boundaries);
        numbers.addAll(List.of(boundaries.first() - 2, boundaries.last() + 2, -1.0, 0.5, 1.0));
        if (group.counts) {
            counts.forEach(count -> numbers.add((double) count));
        } else {
            numbers.addAll(List.of(FAR, -FAR));
            List<Double> few = group.numbers().stream().limit(4).toList();
            few.forEach(a ->
                    few.stream().filter(b -> b != 0).forEach(b -> numbers.addAll(List.of(a + b, a - b, a * b, a / b))));
        }
        List<Object> scalars =
                Stream.concat(scalars(numbers), Stream.of("yet another", "~")).toList();
        List<Object> found = ofType(type, Stream.concat(scalars.stream(), lists(scalars, type)))
                .toList();
        return found.isEmpty() ? List.of(Kinds.tokenOf(type)) : found;
    }

    private NavigableSet<Double> boundaries() {
        NavigableSet<Double> boundaries = group.numbers();
        boundaries.add(0.0);
        return boundaries;
    }

    private static Set<Double> near(NavigableSet<Double> boundaries) {
        Set<Double> numbers = new LinkedHashSet<>(boundaries);
        boundaries.forEach(boundary -> numbers.addAll(List.of(Math.floor(boundary) + 1, Math.ceil(boundary) - 1)));
        boundaries
                .headSet(boundaries.last())
                .forEach(boundary -> numbers.add((boundary + Objects.requireNonNull(boundaries.higher(boundary))) / 2));
        return numbers;
    }

    private Stream<Object> scalars(Set<Double> numbers) {
        Stream<Object> texts = Stream.concat(group.texts().stream(), Stream.of(unused("something else"), ""));
        Stream<Object> figures = numbers.stream().filter(Double::isFinite).map(Conversions::box);
        Stream<Object> truths = Stream.of(true, false)
                .filter(unused -> group.numbers().stream().allMatch(number -> number == 0 || number == 1))
                .map(truth -> truth);
        return group.texts().isEmpty()
                ? Stream.concat(Stream.concat(truths, figures), texts)
                : Stream.concat(texts, Stream.concat(truths, figures));
    }

    private String unused(String text) {
        return group.texts().contains(text) ? unused(" " + text) : text;
    }

    private Stream<Object> lists(List<Object> scalars, ValueType<?> type) {
        List<Object> elements = scalars.stream()
                .filter(value -> type.javaType() != List.class || isOf(List.of(value), type))
                .toList();
        if (elements.isEmpty() || !(group.counts || type.javaType() == List.class)) {
            return Stream.of(List.of());
        }
        Object last = elements.get(elements.size() - 1);
        return Stream.concat(
                counts.stream()
                        .filter(count -> count <= LONGEST_LIST)
                        .map(count -> Collections.nCopies(count, elements.get(0))),
                elements.stream().flatMap(value -> Stream.of(List.of(value), List.of(last, value))));
    }

    private static Stream<Object> ofType(ValueType<?> type, Stream<Object> values) {
        return values.filter(value -> isOf(value, type)).distinct();
    }

    private static boolean isOf(Object value, ValueType<?> type) {
        return Kinds.converts(value, type)
                && type.javaType().getName().startsWith("java.")
                && isSame(value, type.convert(value));
    }

    private static boolean isSame(Object a, Object b) {
        if (a instanceof List<?> these && b instanceof List<?> those) {
            return IntStream.range(0, these.size()).allMatch(i -> isSame(these.get(i), those.get(i)));
        }
        return (a instanceof Number one && b instanceof Number other)
                ? one.doubleValue() == other.doubleValue()
                : a.equals(b);
    }

    /** What the real operators make of a value, with each literal. */
    private List<Object> behaviourOf(Object value) {
        List<Object> outcomes = new ArrayList<>();
        probe.set("a", value);
        Entry a = probe.entry("a");
        Entry b = probe.entry("b");
        if (group.uses.contains(Flow.Use.TESTED)) {
            outcomes.addAll(List.of(outcome("a"), outcome("a ? 1 : 0")));
        }
        for (Object literal :
                Stream.concat(group.literals.stream(), group.numbers().stream()).toList()) {
            b.copy(Group.valueOf(literal));
            if (group.uses.contains(Flow.Use.COMPARED) || group.uses.contains(Flow.Use.ORDERED)) {
                outcomes.add(outcome("a == b"));
            }
            if (group.uses.contains(Flow.Use.ORDERED)) {
                outcomes.addAll(List.of(outcome("a < b"), outcome("a > b")));
            }
            if (group.uses.contains(Flow.Use.SWITCHED)) {
                outcomes.addAll(List.of(Comparison.matches(a, b), Comparison.matches(b, a)));
            }
        }
        // Text that is assigned to an entry that holds a number becomes a number, or is refused.
        if (group.uses.contains(Flow.Use.ASSIGNED)
                && (!group.numbers().isEmpty()
                        || group.sources.stream()
                                .anyMatch(source -> Open.of(source).mayBeNumber()))) {
            Object meaning = Conversions.guess(a.toString());
            outcomes.add(a.isNumber() ? "a number" : meaning instanceof String ? "refused" : behaviourOf(meaning));
        }
        return outcomes;
    }

    private Object outcome(String code) {
        try {
            return probes.computeIfAbsent(code, unused -> Script.parse(code).bind(probe))
                    .test();
        } catch (IllegalArgumentException e) {
            return "refused";
        }
    }
}
