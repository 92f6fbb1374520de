package dev.rowan.internal.decorators;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.value.PortTypes;

/** Asks a script before it starts its child. As in BehaviorTree.CPP, a yes holds until the child completes, even over a halt. */
public final class Precondition extends Decorator {

    public static final NodeType TYPE = NodeType.of("Precondition", Precondition::new)
            .withHelp("Runs its child if a script is true. The script is not asked again until the child has ended.");

    private final Expression condition = Cells.script(Port.input("if", Script.TYPE, "The condition."));
    private final Input<String> otherwise =
            input("else", PortTypes.STATUS, "FAILURE", "The result if the condition is false.");
    private final Site site = Cells.site();
    private boolean admitted;

    @Override
    protected Status decorate(Node child) {
        if (!admitted && !condition.test()) {
            Status result = Status.valueOf(otherwise.get());
            if (result == Status.FAILURE) {
                site.blame();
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
