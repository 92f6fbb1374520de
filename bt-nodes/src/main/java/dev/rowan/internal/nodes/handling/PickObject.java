package dev.rowan.internal.nodes.handling;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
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
    private static final Port<String> KIND =
            Port.input("kind", ValueType.oneOf("cylinder", "ring", "portrait", "marker"), "What it must be.");
    private static final Port<String> COLOUR = Port.input(
                    "colour", ValueType.TEXT, "The colour that it, or a portrait's hair, must have.")
            .optional();
    private static final Port<String> HAIR =
            Port.input("hair", ValueType.TEXT, "For a portrait: long or short.").optional();
    private static final Port<Thing> FOUND = Port.output("object", Thing.TYPE, "The object.");
    public static final NodeType TYPE = NodeType.condition("PickObject", PickObject::new)
            .withPorts(Things.PORT, KIND, COLOUR, HAIR, FOUND)
            .needs(Localizer.class)
            .withHelp("Succeeds with the nearest fitting object that has not been rejected.");

    private final Input<Things> objects;
    private final Input<String> kind;
    private final Input<String> colour;
    private final Input<String> hair;
    private final Output<Thing> found;
    private final Localizer localizer;

    private PickObject(NodeSetup setup) {
        super(setup);
        objects = setup.input(Things.PORT);
        kind = setup.input(KIND);
        colour = setup.input(COLOUR);
        hair = setup.input(HAIR);
        found = setup.output(FOUND);
        localizer = setup.service(Localizer.class);
    }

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
