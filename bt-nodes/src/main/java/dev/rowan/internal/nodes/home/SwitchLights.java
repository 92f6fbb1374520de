package dev.rowan.internal.nodes.home;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.run.Reporter;
import java.util.Map;

/** Asks for the home's lights to be switched. */
public final class SwitchLights extends Node {

    public static final NodeType TYPE = NodeType.of("SwitchLights", SwitchLights::new)
            .instant()
            .withHelp("Has the hub switch the home's lights. Succeeds at once, also if there is no hub or no light.");

    private final Input<Boolean> on = input("on", ValueType.BOOLEAN, "true", "False switches them off.");
    private final Input<String> room = input("room", ValueType.TEXT, "", "Only the lights of this room. Empty is all.");
    private final Input<String> when = input(
            "when", ValueType.oneOf("always", "night"), "always", "night does nothing outside the home's night hours.");
    private final Reporter reporter = needs(Reporter.class);

    @Override
    protected Status onTick() {
        reporter.finding(
                "lights",
                Map.of(
                        "on",
                        on.get(),
                        "room",
                        room.get(),
                        "at_night",
                        when.get().equals("night")));
        return Status.SUCCESS;
    }
}
