package dev.rowan.internal.cli;

import dev.rowan.internal.ros.Profile;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.BadInput;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a robot. */
final class RobotOptions {
    static final String PROFILE_HELP =
            "The robot's names and sizes: turtlebot3-humble, turtlebot3-jazzy, turtlebot4-humble, turtlebot4-jazzy, or a file. Default: generic.";

    @Mixin
    private WorldOptions worldOptions;

    @Option(
            names = "--ros",
            paramLabel = "URL",
            description = "Drive the ROS 2 robot behind this rosbridge, as in ws://robot:9090.")
    private @Nullable String url;

    @Option(names = "--profile", paramLabel = "NAME|FILE", description = PROFILE_HELP)
    private @Nullable String profile;

    Robot open(double defaultSpeed, Senses senses, Journal journal) {
        if (url == null ? profile != null : worldOptions.areGiven()) {
            throw new BadInput(
                    "--world and --speed are for the simulator, and --profile goes with --ros; leave one kind out");
        }
        return url == null
                ? worldOptions.open(defaultSpeed, senses, journal)
                : new RealRobot(
                        url, Profile.read(Objects.requireNonNullElse(profile, Profile.GENERIC)), senses, journal);
    }
}
