package dev.rowan.internal.verify;

import dev.rowan.bt.Input;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Reading;
import dev.rowan.internal.script.Assignment;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Scope;
import dev.rowan.internal.value.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Settles each open value when something first looks at it, and no further than that needs. A proof leaves open what no
 * few values stand for, and a search for a counterexample tries samples of it.
 */
final class Settling {
    /** What was left open or sampled, for people to read. */
    final Set<String> doubts = new TreeSet<>();

    final boolean proves;
    private final Wiring wiring;
    private final Choices choices;
    private final Usage usage;
    private final Set<Entry> everNumber = new HashSet<>();
    private final Set<Entry> givenText = new HashSet<>();
    private Story story = Story.UNTOLD;

    Settling(Wiring wiring, Choices choices, Usage usage, boolean proves) {
        this.wiring = wiring;
        this.choices = choices;
        this.usage = usage;
        this.proves = proves;
    }

    void tell(Story listener) {
        story = listener;
    }

    Story story() {
        return story;
    }

    boolean isEmpty(Placement node, Entry entry) {
        usage.readOutline(entry);
        Open open = Open.in(entry);
        if (open != null
                && open.mayBeEmpty()
                && choices.either(node, "whether empty " + entry.id(), Choices.Kind.FREE)) {
            entry.retype(null);
            story.settled(entry, null);
        } else if (open != null) {
            entry.retype(open.filled());
            story.settled(entry, wiring.outside.valuesFor(entry, open).get(0));
        }
        return entry.isEmpty();
    }

    /** Gives the value if it stays open. */
    @Nullable
    Open look(Placement node, Entry entry) {
        usage.readValue(entry);
        Open open = isEmpty(node, entry) ? null : Open.in(entry);
        if (open == null) {
            return null;
        }
        boolean exact = wiring.outside.isExact(entry, open);
        if (!exact) {
            doubts.add("'" + entry.key() + "'");
            if (proves) {
                return open;
            }
        }
        List<Object> values = wiring.outside.valuesFor(entry, open);
        Object value = values.get(choices.choose(
                node,
                "value " + entry.id(),
                values.size(),
                exact || open.isParameter() ? Choices.Kind.FREE : Choices.Kind.SAMPLED));
        entry.retype(value);
        story.settled(entry, value);
        return null;
    }

    /** Why reading a port may throw, if it may. */
    Optional<String> objectionTo(Placement node, Port<?> port) {
        Entry entry = node.entry(port.name());
        boolean needed = !port.mayBeEmpty();
        if (entry == null || (!needed && wiring.alwaysFits(entry, port.type()))) {
            return Optional.empty();
        }
        usage.readOutline(entry);
        if (!(needed && isEmpty(node, entry)) && (port.isForgiving() || Kinds.fits(entry, port.type()))) {
            return Optional.empty();
        }
        Open open = look(node, entry);
        if (open != null) {
            return Optional.of("the port '" + port.name() + "' reads {" + entry.key() + "}, which may not fit it");
        }
        try {
            Input<?> input = Reading.PLAIN.input(port, entry);
            return Optional.ofNullable(needed ? input.get() : input.find()).flatMap(unused -> Optional.empty());
        } catch (IllegalArgumentException | IllegalStateException e) {
            return Optional.of(Conversions.reason(e));
        }
    }

    /** An entry that holds a number turns text into one or refuses it, so even assigning may depend on what was there. */
    void assign(Placement node, Entry target, Value value) {
        Open source = Open.in(value);
        if (value.isNumber() || (source != null && source.isNumber())) {
            target.copy(value);
            return;
        }
        givenText.add(target);
        noteNumber(target);
        if (!everNumber.contains(target) || !holdsNumber(node, target)) {
            target.copy(value);
        } else if (source == null) {
            Entry number = new Scope().entry(target.key());
            number.setNumber(0);
            Assignment.assign(number, value);
            target.copy(number);
        } else if (choices.either(node, "refused by " + target.id(), Choices.Kind.DOUBTFUL)) {
            throw new IllegalArgumentException("'" + target.key() + "' holds a number, so it may refuse this value");
        } else {
            target.set(Open.of(ValueType.ANY));
        }
    }

    private boolean holdsNumber(Placement node, Entry entry) {
        usage.readOutline(entry);
        Open open = Open.in(entry);
        if (open != null && (!open.mayBeNumber() || isEmpty(node, entry))) {
            return false;
        }
        if (open != null && open.isNumber()) {
            return true;
        }
        return (open != null && look(node, entry) != null)
                ? choices.either(node, "whether a number " + entry.id(), Choices.Kind.DOUBTFUL)
                : entry.isNumber() && entry.text() == null;
    }

    void noteNumber(Entry entry) {
        Open open = Open.in(entry);
        if (open == null ? entry.isNumber() && entry.text() == null : open.mayBeNumber()) {
            everNumber.add(entry);
        }
    }

    /** How many entries have been found to hold numbers and to be assigned text. */
    long mixedEntries() {
        return givenText.stream().filter(everNumber::contains).count();
    }

    /** An entry is left as it is, or given any value of a type, or if the value says so, emptied. Says whether it may have changed. */
    boolean mayWrite(Placement node, Entry entry, Open value) {
        if (wiring.watched.contains(entry) || !Kinds.isAmong(entry, value.type())) {
            usage.readValue(entry);
            boolean writes = choices.either(node, "whether written " + entry.id(), Choices.Kind.FREE);
            if (writes) {
                entry.set(value);
            }
            return writes;
        }
        Open before = Open.in(entry);
        usage.derive(
                entry,
                new Open(
                        value.type(),
                        value.mayBeEmpty() || entry.isEmpty() || (before != null && before.mayBeEmpty()),
                        false));
        return true;
    }
}
