package dev.rowan.internal.controls;

import dev.rowan.bt.Control;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Reading;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.value.Value;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ticks the child of the first case that equals a variable, or else the last child. */
public final class Switch extends Control {
    private static final Port<Object> VARIABLE = Port.input("variable", ValueType.ANY, "The value to compare.");

    /** Each element gets a type of its own, from {@link #fitting}. */
    public static final NodeType ANY_CASES = withCases("Switch", 0)
            .withPorts(
                    VARIABLE,
                    Port.input("case_*", ValueType.ANY, "case_1, case_2 and so on: the value that selects that child.")
                            .optional())
            .withChildren(1, Integer.MAX_VALUE)
            .withHelp(
                    "Ticks the child of the first case that equals the variable. If none does, ticks the child after the last case's, or fails if there is none. Decides on every tick.");

    private final Value variable;
    private final Value[] cases;
    private final Reading reading;
    private int running;

    private Switch(NodeSetup setup, List<Port<Object>> casePorts) {
        super(setup);
        variable = Site.of(setup).value(VARIABLE);
        reading = Site.of(setup).reading();
        cases = casePorts.stream().map(Site.of(setup)::value).toArray(Value[]::new);
    }

    /** The type of a Switch with these attributes, or of a Switch7 and so on. */
    public static NodeType fitting(String id, Set<String> attributes) {
        if (!id.equals(ANY_CASES.name())) {
            return withCases(Integer.parseInt(id.substring(ANY_CASES.name().length())));
        }
        int count = attributes.stream()
                .filter(name -> name.matches("case_[1-9]\\d{0,2}"))
                .mapToInt(name -> Integer.parseInt(name.substring("case_".length())))
                .max()
                .orElse(1);
        return withCases(id, count).withChildren(count, count + 1);
    }

    public static boolean isOne(NodeType type) {
        return type.ports().contains(VARIABLE);
    }

    public static NodeType withCases(int count) {
        return withCases("Switch" + count, count);
    }

    private static NodeType withCases(String name, int count) {
        List<Port<Object>> cases = IntStream.rangeClosed(1, count)
                .mapToObj(n -> Port.input("case_" + n, ValueType.ANY, "The value that selects child " + n + ".")
                        .optional())
                .toList();
        return NodeType.control(name, setup -> new Switch(setup, cases))
                .withPorts(Stream.concat(Stream.of(VARIABLE), cases.stream()).toArray(Port<?>[]::new))
                .withChildren(count + 1, count + 1)
                .withHelp(
                        "Ticks the child of the first case that equals the variable, or else the last child. Decides on every tick.");
    }

    @Override
    protected Status onTick() {
        int chosen = 0;
        while (chosen < cases.length && !reading.matches(variable, cases[chosen])) {
            chosen++;
        }
        if (running != 0 && running != chosen + 1) {
            child(running - 1).reset();
        }
        Status result = chosen < childCount() ? child(chosen).tick() : fail("no case equals the variable");
        running = result == Status.RUNNING ? chosen + 1 : 0;
        if (result.isCompleted()) {
            resetChildren();
        }
        return result;
    }

    @Override
    protected void onHalt() {
        running = 0;
    }

    @Override
    protected void remember(NodeState state) {
        running = state.keep("running", running);
    }
}
