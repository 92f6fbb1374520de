package dev.rowan.internal.ros.graph;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.capabilities.Driving;
import dev.rowan.internal.map.MapFile;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.yaml.YamlValue;
import dev.rowan.robot.Battery;
import dev.rowan.robot.Pose;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A robot's names and sizes. A profile builds on a shipped one, and only says what differs. */
public final class Profile {
    public static final String GENERIC = "generic";
    public static final List<String> SHIPPED =
            List.of(GENERIC, "turtlebot3-humble", "turtlebot3-jazzy", "turtlebot4-humble", "turtlebot4-jazzy");

    public static final ValueType<String> NAME =
            ValueType.TEXT.where(text -> text.matches("/?\\w+(/\\w+)*"), "a ROS name, such as /robot1/scan");

    /** The profile's own file first, and the generic one last. */
    private final List<YamlValue> layers = new ArrayList<>();

    private final Map<Role, Endpoint> endpoints = new EnumMap<>(Role.class);

    private final String namespace;
    private final @Nullable Pose start;
    private final Map<String, Object> facts;

    private Profile(YamlValue own) {
        addLayers(own);
        String distribution = setting("distribution").as(ValueType.oneOf("humble", "jazzy", "kilted"));
        layers.forEach(layer -> layer.find("names")
                .ifPresent(names ->
                        names.allowing(Stream.of(Role.values()).map(Role::key).toArray(String[]::new))));
        namespace = find("namespace")
                .map(given -> given.as(NAME).replaceFirst("^/?", "/"))
                .orElse("");
        for (Role role : Role.values()) {
            List<YamlValue> given = layers.stream()
                    .flatMap(layer -> layer.find("names").flatMap(names -> names.find(role.key())).stream())
                    .toList();
            if (!given.isEmpty()
                    && (given.get(0).isMap() || !given.get(0).text().equals("none"))) {
                endpoints.put(role, endpoint(role, given, distribution));
            }
        }
        find("speed_limit").ifPresent(given -> given.as(PortTypes.POSITIVE));
        find("dock_type").ifPresent(YamlValue::text);
        // A mistake should show now, and not when the robot first needs that value.
        Stream.of(
                        "radius",
                        "depth_near",
                        "depth_far",
                        "tilt_degrees",
                        "action_silence",
                        "patience",
                        "image_mbits",
                        "battery_hours",
                        "battery_metres")
                .forEach(key -> setting(key).as(PortTypes.POSITIVE));
        start = find("start")
                .map(given -> Place.poseIn(given.allowing("x", "y", "yaw")))
                .orElse(null);
        facts = Stream.of("places", "hotspots")
                .collect(Collectors.toMap(key -> key, key -> find(key).map(YamlValue::items).orElse(List.of()).stream()
                        .map(Place::read)
                        .toList()));
        for (Role needed : usesNav2()
                ? List.of(Role.ODOM, Role.CMD_VEL, Role.NAVIGATE, Role.SPIN, Role.BACK_UP)
                : List.of(Role.ODOM, Role.CMD_VEL)) {
            if (!endpoints.containsKey(needed)) {
                throw own.complaint("'" + needed.key() + "' cannot be none; name it");
            }
        }
    }

    private void addLayers(YamlValue layer) {
        layers.add(layer.allowing(
                "extends",
                "distribution",
                "navigation",
                "dock_type",
                "namespace",
                "speed_limit",
                "patience",
                "image_mbits",
                "radius",
                "map_frame",
                "odom_frame",
                "base_frame",
                "depth_near",
                "depth_far",
                "tilt_degrees",
                "action_silence",
                "battery_hours",
                "battery_metres",
                "map_file",
                "start",
                "places",
                "hotspots",
                "names"));
        if (!layer.file().equals(Path.of(GENERIC + ".profile"))) {
            addLayers(shipped(layer.find("extends")
                    .map(name -> name.as(ValueType.oneOf(SHIPPED.toArray(String[]::new))))
                    .orElse(GENERIC)));
        }
    }

    /** A shipped profile by its name, or else a file. */
    public static Profile read(String nameOrPath) {
        if (!SHIPPED.contains(nameOrPath) && !nameOrPath.contains(".") && !Files.exists(Path.of(nameOrPath))) {
            throw new BadInput(
                    "there is no profile '" + nameOrPath + "'" + Spelling.suggestOrList(nameOrPath, SHIPPED));
        }
        return new Profile(SHIPPED.contains(nameOrPath) ? shipped(nameOrPath) : YamlValue.read(Path.of(nameOrPath)));
    }

    private static YamlValue shipped(String name) {
        return YamlValue.resource(Profile.class, name + ".yaml", Path.of(name + ".profile"));
    }

    /** The first of the values counts. A base that takes stamped commands does so under any name. */
    private Endpoint endpoint(Role role, List<YamlValue> values, String distribution) {
        YamlValue given = values.get(0);
        String name = resolve((given.isMap() ? given.allowing("name", "type").get("name") : given).as(NAME));
        return new Endpoint(
                name,
                values.stream()
                        .limit(role == Role.CMD_VEL ? values.size() : 1)
                        .filter(YamlValue::isMap)
                        .flatMap(value -> value.find("type").stream())
                        .findFirst()
                        .map(value -> value.as(ValueType.oneOf(role.types().toArray(String[]::new))))
                        .orElse(role.usualType(name, distribution)));
    }

    /** A name without a leading slash is within the robot's namespace. */
    public String resolve(String name) {
        return name.startsWith("/") ? name : namespace + "/" + name;
    }

    public Battery.Range batteryRange() {
        return new Battery.Range(number("battery_hours"), number("battery_metres"));
    }

    /** In metres a second. */
    public Optional<Double> speedLimit() {
        return find("speed_limit").map(given -> given.as(PortTypes.POSITIVE));
    }

    /** The fastest that Rowan's own navigation may drive. */
    public double topMetresPerSecond() {
        return Math.min(Driving.TOP_METRES_PER_SECOND, speedLimit().orElse(Double.POSITIVE_INFINITY));
    }

    private Optional<YamlValue> find(String key) {
        return layers.stream().flatMap(layer -> layer.find(key).stream()).findFirst();
    }

    private YamlValue setting(String key) {
        return find(key).orElseThrow();
    }

    public Optional<Endpoint> find(Role role) {
        return Optional.ofNullable(endpoints.get(role));
    }

    /** The start of a goal to dock or undock. With several dock plug-ins, Nav2 needs to be told which. A Create 3 takes an empty goal. */
    public ObjectNode dockGoal(Role role) {
        ObjectNode goal = Json.object();
        find("dock_type")
                .filter(any -> !get(role).type().startsWith("irobot"))
                .ifPresent(type -> goal.put("dock_type", type.text()));
        return goal;
    }

    public Endpoint get(Role role) {
        return find(role).orElseThrow();
    }

    /** The frame called map, odom or base. */
    public String frame(String which) {
        return setting(which + "_frame").text();
    }

    /** A size, limit or time. */
    public double number(String key) {
        return setting(key).as(PortTypes.POSITIVE);
    }

    public boolean usesNav2() {
        return setting("navigation").as(ValueType.oneOf("nav2", "rowan")).equals("nav2");
    }

    /** A map from a file, for a robot that publishes none. */
    public Optional<OccupancyMap> map() {
        return find("map_file").map(name -> MapFile.read(UserFiles.beside(name.file(), name.text())));
    }

    /** Where a robot that does not localise itself stands at the start. */
    public Optional<Pose> start() {
        return Optional.ofNullable(start);
    }

    /** The places and hotspots, for runs without a database. */
    public Map<String, Object> facts() {
        return facts;
    }
}
