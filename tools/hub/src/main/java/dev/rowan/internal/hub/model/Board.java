package dev.rowan.internal.hub.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the carer's page shows. Its lists may be only the first of what is counted.
 *
 * @param unmended how many faults there are, seen or not
 * @param foundCount how many of the homes fit the search
 */
public record Board(
        Instant now,
        int open,
        int taken,
        int unmended,
        int homeCount,
        int foundCount,
        List<Incident> incidents,
        List<Fault> faults,
        List<Home> homes,
        List<Past> history) {
    /** A home, with its latest search and notes. */
    public record Home(
            String name,
            String timeZone,
            boolean canCheck,
            List<String> residents,
            List<Robot> robots,
            List<Device> sensors,
            @Nullable Visit search,
            List<Note> notes) {}

    /** Its state is as in {@code rowan.robot_states}, and its battery from 0 to 1. */
    public record Robot(String name, String state, @Nullable Double battery) {}

    /** A sensor, with its battery in percent and the kinds of its faults. */
    public record Device(
            String topic,
            @Nullable Instant lastSeen,
            @Nullable Double battery,
            List<String> faults) {}

    public record Note(String text, Instant at) {}

    /** A closed incident. */
    public record Past(
            long id,
            String home,
            String timeZone,
            @Nullable String resident,
            @Nullable Alert alert,
            Instant openedAt,
            Instant answeredAt,
            @Nullable String takenBy,
            Instant closedAt,
            String closedBy,
            String outcome,
            @Nullable String note) {}
}
