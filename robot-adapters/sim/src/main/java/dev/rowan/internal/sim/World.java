package dev.rowan.internal.sim;

import dev.rowan.internal.map.MapFile;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.map.Pose;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.text.YamlValue;
import dev.rowan.internal.value.PortTypes;
import java.nio.file.Path;
import java.util.List;

/**
 * A world file: the map, the robot's start, and what the robot is not told.
 *
 * @param map what the robot is given
 * @param walls what really stands there, which is the map unless the file names another
 */
public record World(
        Path file,
        OccupancyMap map,
        OccupancyMap walls,
        Pose start,
        double charge,
        List<Place> places,
        List<Place> hotspots,
        List<Person> people,
        List<Clutter> clutter,
        List<Prop> props,
        List<Nudge> nudges) {
    /** The name of the hotspot at which the simulated robot gets power. */
    public static final String DOCK = "dock";

    /** A box that is not on the map. Its length lies along its yaw. */
    public record Clutter(Pose pose, double length, double width, double height) {}

    public static World read(Path file) {
        YamlValue yaml = YamlValue.read(file)
                .allowing("map", "true_map", "robot", "places", "hotspots", "people", "clutter", "objects", "events");
        OccupancyMap map = MapFile.read(UserFiles.beside(file, yaml.get("map").text()));
        OccupancyMap walls = yaml.find("true_map")
                .map(name -> MapFile.read(UserFiles.beside(file, name.text())))
                .orElse(map);
        YamlValue robot = yaml.get("robot").allowing("x", "y", "yaw", "battery");
        World world = new World(
                file,
                map,
                walls,
                freePose(robot, walls, "the robot"),
                robot.find("battery").map(charge -> charge.as(PortTypes.SHARE)).orElse(1.0),
                yaml.items("places").stream().map(Place::read).toList(),
                yaml.items("hotspots").stream().map(Place::read).toList(),
                yaml.items("people").stream()
                        .map(person -> Person.read(person, walls))
                        .toList(),
                yaml.items("clutter").stream().map(World::clutter).toList(),
                yaml.items("objects").stream().map(Prop::read).toList(),
                yaml.items("events").stream().map(Nudge::read).toList());
        if (new Scene(world)
                .touching(world.start().position(), SimulatedBase.RADIUS)
                .isPresent()) {
            throw robot.complaint("the robot starts touching a wall, a person or clutter; move it at least "
                    + SimulatedBase.RADIUS + " m clear");
        }
        return world;
    }

    /** The people and the clutter as they are at the start, seen from above. */
    public List<Footprint> footprints() {
        return new Scene(this).footprints();
    }

    static Pose freePose(YamlValue yaml, OccupancyMap map, String who) {
        Pose pose = Pose.read(yaml);
        if (map.isSolid(map.grid().cellAt(pose.position()))) {
            throw yaml.complaint(who + " at " + pose + " is inside a wall or off the map; choose a free spot");
        }
        return pose;
    }

    private static Clutter clutter(YamlValue yaml) {
        yaml.allowing("x", "y", "yaw", "length", "width", "height");
        return new Clutter(
                Pose.read(yaml),
                yaml.get("length").as(PortTypes.POSITIVE),
                yaml.get("width").as(PortTypes.POSITIVE),
                yaml.get("height").as(PortTypes.POSITIVE));
    }
}
