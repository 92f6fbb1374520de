package dev.rowan.internal.nodes.driving;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.optional;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.text.Spelling;
import dev.rowan.robot.Pose;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Turns a name or coordinates into a goal. */
public final class FindPlace extends Node {
    public static final Port<List<Place>> PLACES =
            Port.input("places", Place.LIST, "The home's places.").orElse("{@places}");

    public static final NodeType TYPE = NodeType.of("FindPlace", FindPlace::new)
            .instant()
            .withHelp("Gives the pose of a named place, or of coordinates. Fails if there is no such place.");

    private final Input<String> name = optional("called", ValueType.TEXT, "The name of a place or a hotspot.");
    private final Input<Double> x = optional("x", ValueType.NUMBER, "Metres, instead of a name.");
    private final Input<Double> y = optional("y", ValueType.NUMBER, "Metres, instead of a name.");
    private final Input<Double> yaw = optional("yaw", ValueType.NUMBER, "Radians, with x and y.");
    private final List<Input<List<Place>>> lists =
            List.of(input(PLACES), input("hotspots", Place.LIST, "{@hotspots}", "The home's other named spots."));
    private final Output<Pose> goal = output("goal", Pose.TYPE, "The pose.");

    /** The places in a port. A home need not have any. */
    public static List<Place> all(Input<List<Place>> places) {
        return Objects.requireNonNullElse(places.find(), List.of());
    }

    @Override
    protected Status onTick() {
        String wanted = Objects.requireNonNullElse(name.find(), "").strip();
        if (wanted.isEmpty()) {
            if (x.find() == null || y.find() == null) {
                return fail("no goal was given; name a place, or give both x and y");
            }
            goal.set(new Pose(x.get(), y.get(), Objects.requireNonNullElse(yaw.find(), 0.0)));
            return Status.SUCCESS;
        }
        List<Place> known = lists.stream().flatMap(list -> all(list).stream()).toList();
        Optional<Place> found = known.stream()
                .filter(place -> place.name().equalsIgnoreCase(wanted))
                .findFirst();
        found.ifPresent(place -> goal.set(place.pose()));
        return found.isPresent()
                ? Status.SUCCESS
                : fail("there is no place '" + wanted + "'"
                        + Spelling.suggestOrList(
                                wanted, known.stream().map(Place::name).toList()));
    }
}
