package dev.rowan.internal.decorators;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.value.PortTypes;

/** Asks a script before it starts its child. As in BehaviorTree.CPP, a yes holds until the child completes, even over a halt. */
public final class Precondition extends Decorator {
    private static final Port<Script> IF = Port.input("if", Script.TYPE, "The condition.");
    private static final Port<String> ELSE = Port.input(
                    "else", PortTypes.STATUS, "The result if the condition is false.")
            .orElse("FAILURE");

    public static final NodeType TYPE = NodeType.decorator("Precondition", Precondition::new)
            .withPorts(IF, ELSE)
            .withHelp("Runs its child if a script is true. The script is not asked again until the child has ended.");

    private final Site site;
    private final Expression condition;
    private final Input<String> otherwise;
    private boolean admitted;

    private Precondition(NodeSetup setup) {
        super(setup);
        site = Site.of(setup);
        condition = site.script(IF);
        otherwise = setup.input(ELSE);
    }

    @Override
    protected Status decorate(Node child) {
        if (!admitted && !condition.test()) {
            Status result = Status.valueOf(otherwise.get());
            if (result == Status.FAILURE) {
                site.blame(null);
            }
            return result;
        }
        Status result = child.tick();
        admitted = !result.isCompleted();
        return result;
    }

    @Override
    protected void remember(NodeState state) {
        admitted = state.keep("admitted", admitted);
    }
}
