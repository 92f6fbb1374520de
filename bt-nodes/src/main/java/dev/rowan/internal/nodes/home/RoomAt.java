package dev.rowan.internal.nodes.home;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.run.Background;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;
import java.util.List;

/** Names the room of a pose. */
public final class RoomAt extends StagedAction {
    private static final Port<Pose> POSE = Port.input(
                    "pose", Pose.TYPE, "The user's, the robot's from WhereAmI, or a goal.")
            .orElse("{@user_position}");
    private static final Port<String> ROOM = Port.output("room", ValueType.TEXT, "The room's name.");
    public static final NodeType TYPE = NodeType.action("RoomAt", RoomAt::new)
            .withPorts(POSE, FindPlace.PLACES, ROOM)
            .needs(FloorPlan.class, Background.class)
            .withHelp(
                    "Gives the place whose outline holds a pose, or else the one that is the shortest walk away. Fails if the pose is unknown, or there are no places.");

    private final Input<Pose> pose;
    private final Input<List<Place>> places;
    private final Output<String> room;
    private final FloorPlan plan;

    private RoomAt(NodeSetup setup) {
        super(setup);
        pose = setup.input(POSE);
        places = setup.input(FindPlace.PLACES);
        room = setup.output(ROOM);
        plan = setup.service(FloorPlan.class);
    }

    @Override
    protected Status begin() {
        Pose at = pose.find();
        List<Place> rooms = FindPlace.all(places);
        if (at == null) {
            return fail("the position is not known");
        }
        return compute(() -> Place.roomAt(at.position(), rooms, plan), found -> {
            found.ifPresent(room::set);
            return found.isPresent() ? Status.SUCCESS : fail("the home has no places; add some");
        });
    }
}
