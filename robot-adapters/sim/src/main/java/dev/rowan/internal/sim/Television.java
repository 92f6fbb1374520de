package dev.rowan.internal.sim;

import dev.rowan.internal.map.Place;
import dev.rowan.internal.yaml.YamlValue;
import dev.rowan.robot.Point;
import java.util.List;

/** A voice that says its lines round and round, whoever else speaks. */
public record Television(Point position, List<String> lines) {
    private static final List<String> USUAL = List.of(
            "And now the weather for the rest of the week.",
            "Yes.",
            "It will stay dry in the south, with a light wind.",
            "No.",
            "We will be back with more after the break.");

    static Television read(YamlValue yaml) {
        List<String> lines = yaml.allowing("x", "y", "says").items("says").stream()
                .map(YamlValue::text)
                .toList();
        return new Television(Place.poseIn(yaml).position(), lines.isEmpty() ? USUAL : lines);
    }
}
