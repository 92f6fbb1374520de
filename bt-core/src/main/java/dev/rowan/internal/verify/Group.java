package dev.rowan.internal.verify;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.script.Flow;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Entries whose values meet, with the literals that they meet and what is done with them. */
final class Group {
    /** A literal that is a number and its spelling at once, or JSON and its spelling. */
    record Spelled(String text) {}

    final Set<Entry> members = new HashSet<>();
    final Set<Object> literals = new LinkedHashSet<>();
    final Set<Flow.Use> uses = EnumSet.noneOf(Flow.Use.class);
    final Set<ValueType<?>> sources = new HashSet<>();

    /** The types of the leaves' ports that read them. */
    final Set<ValueType<?>> readers = new HashSet<>();

    /** Whether more is done with them than to copy them, test them and compare them with literals. */
    boolean computed;

    /** Whether they say how often something happens. */
    boolean counts;

    static Object literalOf(Value value) {
        Object content = Objects.requireNonNull(value.get());
        return (value.isNumber() || value.isStructured()) && content instanceof String text
                ? new Spelled(text)
                : content;
    }

    static Value valueOf(Object literal) {
        Value value = new Value();
        if (literal instanceof Spelled spelled) {
            value.setLiteral(spelled.text());
        } else {
            value.set(literal);
        }
        return value;
    }

    void absorb(Group other) {
        members.addAll(other.members);
        literals.addAll(other.literals);
        uses.addAll(other.uses);
        sources.addAll(other.sources);
        readers.addAll(other.readers);
        computed |= other.computed;
        counts |= other.counts;
    }

    List<String> texts() {
        return literals.stream()
                .map(literal -> valueOf(literal).text())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** The literals that are numbers, or that may be read as one. */
    NavigableSet<Double> numbers() {
        return literals.stream()
                .map(literal -> Conversions.guess(
                        Conversions.unswitch(valueOf(literal).toString()).toString()))
                .filter(meaning -> !(meaning instanceof String))
                .map(Conversions::toNumber)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether a few values of a type can stand for all of them here. */
    boolean isExactFor(ValueType<?> type) {
        boolean plain = type.equals(ValueType.NUMBER)
                || type.equals(ValueType.INTEGER)
                || type.equals(ValueType.TEXT)
                || type.equals(ValueType.ANY);
        boolean sortsText = !Kinds.isNumber(type) && uses.contains(Flow.Use.ORDERED) && !texts().isEmpty();
        return plain
                && !computed
                && !sortsText
                && readers.stream().allMatch(reader -> reader.accepts(type))
                && texts().stream().noneMatch(text -> text.matches("(?s)[\\[{].*"));
    }
}
