package dev.rowan.internal.ros.graph;

import java.util.List;
import java.util.Locale;

/** What Rowan may use of a ROS graph. A profile gives each its name, under this constant's name in lower case. */
public enum Role {
    MAP("nav_msgs/msg/OccupancyGrid"),
    MAPPER("nav_msgs/srv/GetMap"),
    ODOM("nav_msgs/msg/Odometry"),
    TF("tf2_msgs/msg/TFMessage"),
    TF_STATIC("tf2_msgs/msg/TFMessage"),
    POSE("geometry_msgs/msg/PoseWithCovarianceStamped"),
    SCAN("sensor_msgs/msg/LaserScan"),
    DEPTH("sensor_msgs/msg/Image", Role.COMPRESSED),
    DEPTH_INFO("sensor_msgs/msg/CameraInfo"),
    COLOUR("sensor_msgs/msg/Image", Role.COMPRESSED),
    COLOUR_INFO("sensor_msgs/msg/CameraInfo"),
    TILT("std_msgs/msg/Float64"),
    LAMP("std_msgs/msg/Bool"),
    BATTERY("sensor_msgs/msg/BatteryState"),
    DOCK_STATUS("irobot_create_msgs/msg/DockStatus"),
    BUMPERS(
            "std_msgs/msg/UInt8",
            "irobot_create_msgs/msg/HazardDetectionVector",
            "turtlebot3_msgs/msg/SensorState",
            "kobuki_ros_interfaces/msg/BumperEvent"),
    MICROPHONE("std_msgs/msg/UInt8MultiArray", "audio_common_msgs/msg/AudioData"),
    SPEAKER("std_msgs/msg/UInt8MultiArray", "audio_common_msgs/msg/AudioData"),
    CAPTIONS("std_msgs/msg/String"),
    CMD_VEL("geometry_msgs/msg/Twist", "geometry_msgs/msg/TwistStamped"),
    MARKERS("visualization_msgs/msg/MarkerArray"),
    NAVIGATE("nav2_msgs/action/NavigateToPose"),
    SPIN("nav2_msgs/action/Spin"),
    BACK_UP("nav2_msgs/action/BackUp"),
    DOCK("nav2_msgs/action/DockRobot", "opennav_docking_msgs/action/DockRobot", "irobot_create_msgs/action/Dock"),
    UNDOCK(
            "nav2_msgs/action/UndockRobot",
            "opennav_docking_msgs/action/UndockRobot",
            "irobot_create_msgs/action/Undock"),
    CLEAR_LOCAL("nav2_msgs/srv/ClearEntireCostmap"),
    CLEAR_GLOBAL("nav2_msgs/srv/ClearEntireCostmap"),
    SPEED_LIMIT("nav2_msgs/msg/SpeedLimit"),
    NAVIGATOR_STATE("lifecycle_msgs/srv/GetState"),
    MONITOR_STATE("lifecycle_msgs/srv/GetState");

    public static final String COMPRESSED = "sensor_msgs/msg/CompressedImage";

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> types;

    Role(String... types) {
        this.types = List.of(types);
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<String> types() {
        return types;
    }

    public boolean isAction() {
        return types.get(0).contains("/action/");
    }

    /** The type that is meant when a profile gives only a name. */
    String usualType(String name, String distribution) {
        boolean second =
                switch (this) {
                    case DEPTH, COLOUR -> name.matches(".*/compressed(Depth)?");

                    case DOCK, UNDOCK -> distribution.equals("humble");
                    case CMD_VEL -> distribution.equals("kilted");
                    default -> false;
                };
        return types.get(second ? 1 : 0);
    }
}
