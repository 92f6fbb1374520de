package dev.rowan.internal.actions;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.value.Value;

/** Empties an entry. As in BehaviorTree.CPP, it never reaches into a parent's blackboard. */
public final class UnsetBlackboard extends Node {
    private static final Port<String> KEY = Port.input("key", PortTypes.KEY, "The entry to empty.");

    public static final NodeType TYPE = NodeType.of("UnsetBlackboard", UnsetBlackboard::new)
            .instant()
            .withHelp("Empties an entry of its own tree's blackboard.");

    private final Value target = Cells.holds(UnsetBlackboard::hasEffect) ? Cells.entry(KEY) : new Value();

    public static boolean hasEffect(Placement node) {
        return !(node.spec().bindings().get(KEY.name()) instanceof Binding.Key key)
                || node.scope().isOwn(key.key());
    }

    @Override
    protected Status onTick() {
        target.clear();
        return Status.SUCCESS;
    }
}
