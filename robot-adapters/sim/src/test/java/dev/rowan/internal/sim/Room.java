package dev.rowan.internal.sim;

import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.robot.Sound;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A room whose free floor runs from 0 to 6 m and from 0 to 4 m, with the robot in its middle unless it is told otherwise. */
final class Room {
    private Room() {}

    static World world(Path folder, String contents) throws IOException {
        Files.writeString(folder.resolve("m.pgm"), "P2 60 40 255\n" + "254 ".repeat(2400));
        Files.writeString(folder.resolve("m.yaml"), "{image: m.pgm, resolution: 0.1, origin: [0, 0, 0]}");
        return World.read(Files.writeString(
                folder.resolve("w.yaml"),
                "map: m.yaml\n" + (contents.contains("robot") ? "" : "robot: {x: 3, y: 2}\n") + contents));
    }

    static Simulator simulator(Path folder, String contents) throws IOException {
        return new Simulator(world(folder, contents), 1, text -> new Sound(new short[0]), new Background(new Wakeup()));
    }
}
