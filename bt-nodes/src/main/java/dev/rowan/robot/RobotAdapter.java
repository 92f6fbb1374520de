package dev.rowan.robot;

import dev.rowan.bt.Services;
import java.util.Map;
import java.util.Optional;

/**
 * Brings a whole robot to {@code rowan run} and {@code rowan serve}, or one more capability to any robot. List the class in
 * {@code META-INF/services/dev.rowan.robot.RobotAdapter}, and put its jar on {@code ROWAN_CLASSPATH}.
 */
public interface RobotAdapter {
    /** The name by which {@code --robot} chooses this adapter as a whole robot. Without one, it adds to every robot. */
    default Optional<String> robotName() {
        return Optional.empty();
    }

    /**
     * Connects, and gives the services with this adapter's own added. What it throws is shown to the user as the reason.
     *
     * @param robot all that the robot has so far. For a whole robot that is the {@link dev.rowan.bt.Clock} by which to stamp scans and frames
     * @param settings the values of {@code --adapter KEY=VALUE}
     */
    Services connect(Services robot, Map<String, String> settings);

    /**
     * Told when a stop is latched and when it is released, on any thread. Rowan itself holds a whole robot's {@link Base} and
     * {@link Navigator}. Whatever else moves must stop here, without waiting for the tree.
     */
    default void hold(boolean stopped) {}

    /** Called once when Rowan ends, if {@link #connect} returned. */
    default void close() {}
}
