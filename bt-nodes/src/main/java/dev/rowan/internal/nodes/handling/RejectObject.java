package dev.rowan.internal.nodes.handling;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.objects.Thing;
import dev.rowan.internal.objects.Things;

/** Rules an object out. */
public final class RejectObject extends Node {
    public static final NodeType TYPE = NodeType.action("RejectObject", RejectObject::new)
            .instant()
            .withPorts(Things.PORT, PickObject.OBJECT)
            .withHelp("Keeps PickObject from choosing an object again.");

    private final Input<Things> objects;
    private final Input<Thing> object;

    private RejectObject(NodeSetup setup) {
        super(setup);
        objects = setup.input(Things.PORT);
        object = setup.input(PickObject.OBJECT);
    }

    @Override
    protected Status onTick() {
        objects.get().reject(object.get());
        return Status.SUCCESS;
    }
}
