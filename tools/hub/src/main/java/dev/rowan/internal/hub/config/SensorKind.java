package dev.rowan.internal.hub.config;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What a sensor is. That gives its events, so nobody has to know a device's words. */
public enum SensorKind {
    BED(Map.of("true", "bed_return", "false", "bed_exit")),
    SEAT(Map.of("true", "seat_taken", "false", "seat_left")),
    MOTION(Map.of("true", "motion")),
    USE(Map.of("true", "use")),
    FRONT_DOOR(Map.of("true", "door_opened", "false", "door_closed")),
    BUTTON(Map.of("true", "sos")),
    FALL(Map.of("true", "fall")),
    SMOKE(Map.of("true", "smoke")),
    LEAK(Map.of("true", "leak"));

    private static final Set<String> YES = Set.of(
            "true",
            "open",
            "opened",
            "occupied",
            "detected",
            "present",
            "presence",
            "motion",
            "move",
            "moving",
            "active",
            "in_use",
            "pressed",
            "wet",
            "leak",
            "smoke",
            "alarm");
    private static final Set<String> NO = Set.of(
            "false",
            "close",
            "closed",
            "unoccupied",
            "vacant",
            "empty",
            "clear",
            "cleared",
            "not_detected",
            "absent",
            "no_motion",
            "inactive",
            "idle",
            "none",
            "normal",
            "ok",
            "dry");
    private static final Pattern FALLEN =
            Pattern.compile("true|alarm|detected|fell|fall(en|ing)?(_?(down|alarm|detected))?");

    /** What a button sends that is no press. */
    private static final Pattern NO_PRESS =
            Pattern.compile("(.*_)?released?|heartbeat|check_?in|wake_?up|battery.*|null");

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable
    private final Map<String, String> events;

    SensorKind(Map<String, String> events) {
        this.events = events;
    }

    Map<String, String> events() {
        return events;
    }

    /** The event that must alert at once, if it has one. */
    public Optional<String> alarm() {
        return Optional.ofNullable(events.get("true"))
                .filter(event -> Set.of(BUTTON, FALL, SMOKE, LEAK).contains(this));
    }

    /** What a {@linkplain Sensor#stateOf state} means, unless it is a word that is not known. A fall sensor has many for someone who has not fallen. */
    Optional<Boolean> truthOf(String state) {
        String word = state.replaceAll("[ -]", "_");
        return switch (this) {
            case BUTTON ->
                Optional.of(!NO.contains(word) && !NO_PRESS.matcher(word).matches());
            case FALL ->
                word.matches("-?[\\d.]+")
                        ? Optional.empty()
                        : Optional.of(FALLEN.matcher(word).matches());
            default -> YES.contains(word) || NO.contains(word) ? Optional.of(YES.contains(word)) : Optional.empty();
        };
    }
}
