package dev.rowan.internal.actions;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.load.Binding;
import dev.rowan.internal.load.Placement;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.value.Value;

/** Empties an entry. As in BehaviorTree.CPP, it never reaches into a parent's blackboard. */
public final class UnsetBlackboard extends Node {
    private static final Port<String> KEY = Port.input("key", PortTypes.KEY, "The entry to empty.");

    public static final NodeType TYPE = NodeType.action("UnsetBlackboard", UnsetBlackboard::new)
            .instant()
            .withPorts(KEY)
            .withHelp("Empties an entry of its own tree's blackboard.");

    private final Value target;

    private UnsetBlackboard(NodeSetup setup) {
        super(setup);
        target = hasEffect(Site.of(setup).placement()) ? Site.of(setup).entry(KEY) : new Value();
    }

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
