package dev.rowan.internal.sim;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.map.MapFile;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.map.Pose;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.text.YamlValue;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.PortTypes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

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
        List<Person> people,
        List<Clutter> clutter) {

    /** A box that is not on the map. Its length lies along its yaw. */
    public record Clutter(Pose pose, double length, double width, double height) {}

    public static World read(Path file) {
        YamlValue yaml = YamlValue.read(file).allowing("map", "true_map", "robot", "places", "people", "clutter");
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
                yaml.items("places").stream().map(World::place).toList(),
                yaml.items("people").stream()
                        .map(person -> person(person, walls))
                        .toList(),
                yaml.items("clutter").stream().map(World::clutter).toList());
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

    private static Pose pose(YamlValue yaml) {
        return new Pose(yaml.get("x").number(), yaml.get("y").number(), yaml.number("yaw", 0));
    }

    private static Pose freePose(YamlValue yaml, OccupancyMap map, String who) {
        Pose pose = pose(yaml);
        if (map.isSolid(map.grid().cellAt(pose.position()))) {
            throw yaml.complaint(who + " at " + pose + " is inside a wall or off the map; choose a free spot");
        }
        return pose;
    }

    private static Place place(YamlValue yaml) {
        yaml.allowing("name", "x", "y", "yaw", "prior", "outline");
        Pose pose = pose(yaml);
        List<List<Double>> outline = yaml.items("outline").stream()
                .map(corner -> corner.items().stream().map(YamlValue::number).toList())
                .toList();
        try {
            return new Place(yaml.get("name").text(), pose.x(), pose.y(), pose.yaw(), yaml.number("prior", 1), outline);
        } catch (IllegalArgumentException e) {
            throw yaml.complaint(Conversions.reason(e));
        }
    }

    private static Person person(YamlValue yaml, OccupancyMap map) {
        yaml.allowing("name", "posture", "x", "y", "yaw", "answers", "face", "size");
        String name = yaml.find("name").map(YamlValue::text).orElse("someone");
        return new Person(
                name,
                choice(yaml.get("posture"), Person.Posture.values()),
                freePose(yaml, map, name),
                yaml.find("answers")
                        .map(answers -> choice(answers, Person.Answers.values()))
                        .orElse(Person.Answers.OK),
                yaml.find("size")
                        .map(size -> size.as(
                                ValueType.NUMBER.where(factor -> factor >= 0.5 && factor <= 1.5, "from 0.5 to 1.5")))
                        .orElse(1.0),
                yaml.find("face")
                        .map(photo ->
                                FacePicture.of(GreyImage.readPicture(UserFiles.beside(yaml.file(), photo.text()))))
                        .orElseGet(() -> FacePicture.drawn(name)));
    }

    private static <E extends Enum<E>> E choice(YamlValue yaml, E[] values) {
        List<String> words = Arrays.stream(values)
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
        return values[words.indexOf(yaml.as(ValueType.oneOf(words.toArray(String[]::new))))];
    }

    private static Clutter clutter(YamlValue yaml) {
        yaml.allowing("x", "y", "yaw", "length", "width", "height");
        return new Clutter(
                pose(yaml),
                yaml.get("length").as(PortTypes.POSITIVE),
                yaml.get("width").as(PortTypes.POSITIVE),
                yaml.get("height").as(PortTypes.POSITIVE));
    }
}
