package dev.rowan.internal.sim;

import dev.rowan.internal.map.Place;
import dev.rowan.internal.yaml.YamlValue;
import dev.rowan.robot.Bumpers;
import dev.rowan.robot.Point;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Someone presses a bumper for half a second, or pushes the robot by some metres on the map within one. */
public record Nudge(double atSeconds, Bumpers.@Nullable Side press, Point push) {
    private static final double PRESS_SECONDS = 0.5;

    static Nudge read(YamlValue yaml) {
        yaml.allowing("at", "press", "push");
        if (yaml.find("press").isPresent() == yaml.find("push").isPresent()) {
            throw yaml.complaint("an event needs either `press:` with a side or `push:` with x and y");
        }
        return new Nudge(
                yaml.get("at").number(),
                yaml.find("press")
                        .map(side -> side.choice(Bumpers.Side.values()))
                        .orElse(null),
                yaml.find("push")
                        .map(by -> Place.poseIn(by.allowing("x", "y")).position())
                        .orElse(new Point(0, 0)));
    }

    static void apply(List<Nudge> nudges, double now, double stepSeconds, SimulatedBase base, Scene scene) {
        Set<Bumpers.Side> held = EnumSet.noneOf(Bumpers.Side.class);
        for (Nudge nudge : nudges) {
            double since = now - nudge.atSeconds() + stepSeconds / 2;
            if (nudge.press() != null && since >= 0 && since < PRESS_SECONDS) {
                held.add(nudge.press());
            } else if (nudge.press() == null && since >= 0 && since < 1) {
                base.shove(scene, nudge.push().x() * stepSeconds, nudge.push().y() * stepSeconds);
            }
        }
        base.hold(held);
    }
}
