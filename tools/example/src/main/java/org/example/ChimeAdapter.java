package org.example;

import dev.rowan.bt.Services;
import dev.rowan.robot.Activity;
import dev.rowan.robot.RobotAdapter;
import java.util.Map;

/** Gives every robot a chime, which here is a line on the terminal. {@code --adapter chime=WORD} sets its sound. */
public final class ChimeAdapter implements RobotAdapter {
    @Override
    public Services connect(Services robot, Map<String, String> settings) {
        String sound = settings.getOrDefault("chime", "ding");
        return robot.with(Chime.class, times -> {
            Activity ringing = new Activity(cancelled -> {});
            System.err.println((sound + " ").repeat(times).strip());
            ringing.succeed();
            return ringing;
        });
    }
}
