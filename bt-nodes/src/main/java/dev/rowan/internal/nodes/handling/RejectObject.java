package dev.rowan.internal.nodes.handling;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.objects.Thing;
import dev.rowan.internal.objects.Things;

/** Rules an object out. */
public final class RejectObject extends Node {
    public static final NodeType TYPE = NodeType.of("RejectObject", RejectObject::new)
            .instant()
            .withHelp("Keeps PickObject from choosing an object again.");

    private final Input<Things> objects = input(Things.PORT);
    private final Input<Thing> object = input(PickObject.OBJECT);

    @Override
    protected Status onTick() {
        objects.get().reject(object.get());
        return Status.SUCCESS;
    }
}
