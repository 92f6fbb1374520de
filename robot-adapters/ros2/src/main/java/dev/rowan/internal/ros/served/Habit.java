package dev.rowan.internal.ros.served;

import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Something that stock robots, Nav2 or rosbridge do, and that a tidy simulator would not. */
public enum Habit {
    /** The laser and the camera are off on the dock, and take 2 and 6 s to start. */
    POWER_SAVER,
    /** Nav2's costmaps know only the laser. */
    LASER_ONLY,
    /** The camera sends nothing for 2.5 s in every 20. */
    CAMERA_PAUSES,
    /** Depth is 1280 pixels wide. */
    BIG_IMAGES,
    /** Each connection carries 100 Mbit/s, and queues up to 1,000 messages. */
    SLOW_LINK,
    /** The battery has no status, reports once in 10 s, and shows a small discharge when it is full on the dock. */
    CREATE3_BATTERY,
    CAMERA_ON_SIDE,
    /** The camera looks 1.5 degrees lower than TF says. */
    CAMERA_SAGS,
    SPIN_ABORTS,
    /** Nav2 rejects goals until 10 s after the first. */
    INACTIVE,
    /** Nav2 succeeds 0.75 m from the goal. */
    STOPS_SHORT,
    /** Docking begins with 15 s of silence. */
    SLOW_DOCKING,
    /** A collision monitor takes commands on {@code cmd_vel_smoothed}. */
    COLLISION_MONITOR,
    /** The tenth unsubscription crashes the bridge. */
    FRAGILE_BRIDGE;

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The word "all" stands for every habit. */
    public static Set<Habit> named(List<String> keys) {
        List<String> known = Stream.of(values()).map(Habit::key).toList();
        for (String key : keys) {
            if (!key.equals("all") && !known.contains(key)) {
                throw new BadInput("there is no habit '" + key + "'" + Spelling.suggestOrList(key, known));
            }
        }
        return Stream.of(values())
                .filter(habit -> keys.contains("all") || keys.contains(habit.key()))
                .collect(Collectors.toSet());
    }
}
