package dev.rowan.internal.sim;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.yaml.YamlValue;
import dev.rowan.robot.Point;
import java.util.List;

/**
 * Where a person walks. They find their own way between the points.
 *
 * @param follows whether they follow the robot instead of a path
 * @param pauses the stretches of time in which they stand still
 */
public record Walk(List<Point> path, boolean loops, boolean follows, double metresPerSecond, List<Pause> pauses) {
    /** A rest, in seconds from the start of the run. */
    public record Pause(double from, double to) {}

    static Walk read(YamlValue yaml, OccupancyMap map) {
        yaml.allowing("path", "loop", "follow", "speed", "pauses");
        Walk walk = new Walk(
                yaml.items("path").stream()
                        .map(point -> World.freePose(point.allowing("x", "y"), map, "the point")
                                .position())
                        .toList(),
                yaml.find("loop").map(flag -> flag.as(ValueType.BOOLEAN)).orElse(false),
                yaml.find("follow").map(flag -> flag.as(ValueType.BOOLEAN)).orElse(false),
                yaml.find("speed")
                        .map(speed -> speed.as(
                                ValueType.NUMBER.where(value -> value > 0 && value <= 2, "above 0 and at most 2")))
                        .orElse(0.4),
                yaml.items("pauses").stream()
                        .map(pause -> new Pause(
                                pause.allowing("from", "to").number("from", 0),
                                pause.get("to").number()))
                        .toList());
        if (walk.follows() != walk.path().isEmpty()) {
            throw yaml.complaint("a walk needs either `path:` with points or `follow: true`");
        }
        return walk;
    }

    boolean restsAt(double seconds) {
        return pauses.stream().anyMatch(pause -> seconds >= pause.from() && seconds < pause.to());
    }
}
