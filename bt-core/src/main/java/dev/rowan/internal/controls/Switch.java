package dev.rowan.internal.controls;

import dev.rowan.bt.Control;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.script.Comparison;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Value;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ticks the child of the first case that equals a variable, or else the last child. */
public final class Switch extends Control {
    private static final Port<Object> VARIABLE = Port.input("variable", ValueType.ANY, "The value to compare.");

    private final Value variable;
    private final Value[] cases;
    private int running;

    private Switch(NodeSetup setup, List<Port<Object>> casePorts) {
        super(setup);
        variable = Site.of(setup).value(VARIABLE);
        cases = casePorts.stream().map(Site.of(setup)::value).toArray(Value[]::new);
    }

    public static NodeType withCases(int count) {
        List<Port<Object>> cases = IntStream.rangeClosed(1, count)
                .mapToObj(n -> Port.input("case_" + n, ValueType.ANY, "The value that selects child " + n + ".")
                        .optional())
                .toList();
        return NodeType.control("Switch" + count, setup -> new Switch(setup, cases))
                .withPorts(Stream.concat(Stream.of(VARIABLE), cases.stream()).toArray(Port<?>[]::new))
                .withChildren(count + 1, count + 1)
                .withHelp(
                        "Ticks the child of the first case that equals the variable, or else the last child. Decides on every tick.");
    }

    @Override
    protected Status onTick() {
        int chosen = 0;
        while (chosen < cases.length && !matches(cases[chosen])) {
            chosen++;
        }
        if (running != 0 && running != chosen + 1) {
            child(running - 1).reset();
        }
        Status result = child(chosen).tick();
        running = result == Status.RUNNING ? chosen + 1 : 0;
        if (result.isCompleted()) {
            resetChildren();
        }
        return result;
    }

    private boolean matches(Value candidate) {
        if (variable.isEmpty() || candidate.isEmpty()) {
            return false;
        }
        if (!candidate.isNumber()) {
            return (variable.text() != null || !variable.isNumber())
                    && candidate.toString().equals(variable.toString());
        }
        if (variable.isNumber()) {
            return Comparison.areClose(variable.number(), candidate.number());
        }
        Object meaning = Conversions.guess(variable.toString());
        return !(meaning instanceof String) && Comparison.areClose(Conversions.toNumber(meaning), candidate.number());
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
