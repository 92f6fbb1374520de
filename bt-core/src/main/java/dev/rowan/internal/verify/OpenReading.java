package dev.rowan.internal.verify;

import dev.rowan.bt.Input;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Reading;
import dev.rowan.internal.script.Comparison;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.OpenScript;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.value.Value;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one of the language's own nodes reads a blackboard with open values. */
final class OpenReading implements Reading, OpenScript.Oracle {
    private static final Set<String> INDIFFERENT =
            Set.of("Sleep", "Timeout", "Delay", "RateController", "Progress", "Report", "GiveUp");

    /** Ends a proof at a value that it has no way to cover. */
    static final class Uncovered extends Error {
        Uncovered() {
            super(null, null, false, false);
        }
    }

    private final Placement node;
    private final Wiring wiring;
    private final Choices choices;
    private final Settling settling;

    OpenReading(Placement node, Wiring wiring, Choices choices, Settling settling) {
        this.node = node;
        this.wiring = wiring;
        this.choices = choices;
        this.settling = settling;
    }

    @Override
    public <T> Input<T> input(Port<T> port, Entry entry) {
        return new Input<>() {
            @Override
            public T get() {
                T found = find();
                return found == null ? Reading.PLAIN.input(port, entry).get() : found;
            }

            @Override
            public @Nullable T find() {
                Open open = settling.look(node, entry);
                T value = open == null
                        ? Reading.PLAIN.input(port, entry).find()
                        : port.type().convert(standIn(port, open));
                choices.notesOf(node).put("port " + port.name(), String.valueOf(value));
                return value;
            }
        };
    }

    /** One of the few values that make a difference to this port. */
    private Object standIn(Port<?> port, Open open) {
        String key = Runner.GUESS + port.name();
        Object known = choices.notesOf(node).get(key);
        if (known != null) {
            return known;
        }
        if (!port.type().accepts(open.type()) && choices.either(node, "unfit " + port.name(), Choices.Kind.DOUBTFUL)) {
            throw new IllegalArgumentException("the port '" + port.name() + "' may not take its value");
        }
        List<Object> values = Kinds.valuesOf(port.type()).orElseGet(() -> classesOf(port));
        Object value = values.get(choices.choose(node, key, values.size(), Choices.Kind.DOUBTFUL));
        choices.notesOf(node).put(key, value);
        return value;
    }

    private List<Object> classesOf(Port<?> port) {
        if (INDIFFERENT.contains(node.spec().type().name())) {
            return port.type().equals(PortTypes.MILLISECONDS) ? List.of(0, 1000) : List.of(1);
        }
        if (!node.spec().type().name().startsWith("BlackboardCheck")) {
            throw new Uncovered();
        }
        String otherPort = port.name().equals("value_A") ? "value_B" : "value_A";
        Entry other = node.entry(otherPort);
        Optional<Object> known = other == null
                ? node.spec().literal(otherPort)
                : Optional.ofNullable(settling.look(node, other) == null ? other.get() : null);
        return Stream.concat(Stream.of(0, 1), known.stream())
                .filter(value -> Kinds.converts(value, port.type()))
                .toList();
    }

    @Override
    public Expression bind(Script script) {
        return new OpenScript(script, node.scope(), this);
    }

    @Override
    public boolean matches(Value variable, Value candidate) {
        choices.notesOf(node).merge("cases", 1, (earlier, one) -> (Integer) earlier + 1);
        boolean open = false;
        for (Value value : List.of(variable, candidate)) {
            open |= value instanceof Entry entry && settling.look(node, entry) != null;
        }
        return (open && !variable.isEmpty() && !candidate.isEmpty())
                ? choices.either(node, "matches", Choices.Kind.DOUBTFUL)
                : Comparison.matches(variable, candidate);
    }

    @Override
    public boolean isEmpty(Value value) {
        return value instanceof Entry entry ? isEmpty(entry) : value.isEmpty();
    }

    @Override
    public boolean isEmpty(Entry entry) {
        return settling.isEmpty(node, entry);
    }

    @Override
    public void assign(Entry target, Value value) {
        if (value instanceof Entry source) {
            look(source);
        }
        choices.notesOf(node).put("assigning", value.form());
        settling.assign(node, target, value);
        choices.notesOf(node).remove("assigning");
    }

    @Override
    public boolean mustPause() {
        if (!settling.proves || !wiring.loops.mayUseUpTick()) {
            return false;
        }
        settling.doubts.add("the tick in which a loop that never waits has to pause");
        return choices.either(node, "pause", Choices.Kind.DOUBTFUL);
    }

    @Override
    public void look(Entry entry) {
        settling.look(node, entry);
    }

    @Override
    public void at(List<Object> position) {
        if (position.isEmpty()) {
            choices.notesOf(node).remove("script");
        } else {
            choices.notesOf(node).put("script", position);
        }
    }

    @Override
    public boolean either() {
        return choices.either(node, "either", Choices.Kind.DOUBTFUL);
    }

    @Override
    public OpenScript.Unknown unknown(ValueType<?> type) {
        return Open.of(type);
    }
}
