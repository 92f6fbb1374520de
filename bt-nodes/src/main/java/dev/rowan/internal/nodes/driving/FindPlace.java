package dev.rowan.internal.nodes.driving;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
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

    private static final Port<List<Place>> HOTSPOTS =
            Port.input("hotspots", Place.LIST, "The home's other named spots.").orElse("{@hotspots}");
    private static final Port<String> NAME = Port.input("called", ValueType.TEXT, "The name of a place or a hotspot.")
            .optional();
    private static final Port<Double> X =
            Port.input("x", ValueType.NUMBER, "Metres, instead of a name.").optional();
    private static final Port<Double> Y =
            Port.input("y", ValueType.NUMBER, "Metres, instead of a name.").optional();
    private static final Port<Double> YAW =
            Port.input("yaw", ValueType.NUMBER, "Radians, with x and y.").optional();
    private static final Port<Pose> GOAL = Port.output("goal", Pose.TYPE, "The pose.");

    public static final NodeType TYPE = NodeType.action("FindPlace", FindPlace::new)
            .instant()
            .withPorts(NAME, X, Y, YAW, PLACES, HOTSPOTS, GOAL)
            .withHelp("Gives the pose of a named place, or of coordinates. Fails if there is no such place.");

    private final Input<String> name;
    private final Input<Double> x;
    private final Input<Double> y;
    private final Input<Double> yaw;
    private final List<Input<List<Place>>> lists;
    private final Output<Pose> goal;

    private FindPlace(NodeSetup setup) {
        super(setup);
        name = setup.input(NAME);
        x = setup.input(X);
        y = setup.input(Y);
        yaw = setup.input(YAW);
        lists = List.of(setup.input(PLACES), setup.input(HOTSPOTS));
        goal = setup.output(GOAL);
    }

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
