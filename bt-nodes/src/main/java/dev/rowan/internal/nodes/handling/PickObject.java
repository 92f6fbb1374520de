package dev.rowan.internal.nodes.handling;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.optional;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.objects.Thing;
import dev.rowan.internal.objects.Things;
import dev.rowan.robot.Localizer;
import java.util.Comparator;
import java.util.Optional;

/** Chooses one of the objects found. */
public final class PickObject extends Node {
    static final Port<Thing> OBJECT = Port.input("object", Thing.TYPE, "The object, from PickObject.");
    public static final NodeType TYPE = NodeType.ofCondition("PickObject", PickObject::new)
            .withHelp("Succeeds with the nearest fitting object that has not been rejected.");

    private final Input<Things> objects = input(Things.PORT);
    private final Input<String> kind =
            input("kind", ValueType.oneOf("cylinder", "ring", "portrait", "marker"), "What it must be.");
    private final Input<String> colour =
            optional("colour", ValueType.TEXT, "The colour that it, or a portrait's hair, must have.");
    private final Input<String> hair = optional("hair", ValueType.TEXT, "For a portrait: long or short.");
    private final Output<Thing> found = output("object", Thing.TYPE, "The object.");
    private final Localizer localizer = needs(Localizer.class);

    @Override
    protected Status onTick() {
        Optional<Thing> nearest = objects.get().accepted(false).stream()
                .filter(thing ->
                        thing.kind().equals(kind.get()) && allows(colour, thing.colour()) && allows(hair, thing.hair()))
                .min(Comparator.comparingDouble(thing ->
                        thing.pose().position().distanceTo(localizer.pose().position())));
        nearest.ifPresent(found::set);
        return nearest.isPresent() ? Status.SUCCESS : Status.FAILURE;
    }

    private static boolean allows(Input<String> port, String value) {
        String wanted = port.find();
        return wanted == null || wanted.isEmpty() || wanted.equals(value);
    }
}
