package dev.rowan.internal.nodes.home;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.run.Reporter;
import dev.rowan.robot.Pose;
import java.util.List;
import java.util.stream.Stream;

/** Gives a spot a name. */
public final class SetHotspot extends Node {
    private static final Port<List<Place>> HOTSPOTS =
            Port.inout("hotspots", Place.LIST, "The home's hotspots.").orElse("{@hotspots}");
    public static final NodeType TYPE = NodeType.of("SetHotspot", SetHotspot::new)
            .instant()
            .withHelp(
                    "Adds or moves a hotspot, which FindPlace then knows. With a database it is stored in rowan.hotspots.");

    private final Input<String> called =
            input("called", ValueType.TEXT.where(name -> !name.isBlank(), "a name"), "The name.");
    private final Input<Pose> pose = input("pose", Pose.TYPE, "The spot.");
    private final Input<List<Place>> before = input(HOTSPOTS);
    private final Output<List<Place>> after = output(HOTSPOTS);
    private final Reporter reporter = needs(Reporter.class);

    @Override
    protected Status onTick() {
        Place spot = Place.at(called.get().strip(), pose.get());
        after.set(Stream.concat(
                        FindPlace.all(before).stream()
                                .filter(other -> !other.name().equalsIgnoreCase(spot.name())),
                        Stream.of(spot))
                .toList());
        reporter.finding("hotspot", spot);
        return Status.SUCCESS;
    }
}
