package dev.rowan.internal.hub.config;

import dev.rowan.internal.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * What the database's rules make of events, by their {@linkplain Sensor#wordOf words}.
 *
 * @param alerting the kind of alert for each event that raises one at once
 * @param starting the events that start a task
 * @param cancelling those that call one off
 */
public record Rules(Map<String, String> alerting, Set<String> starting, Set<String> cancelling) {
    /** Those of a new database. */
    public static final Rules SHIPPED =
            new Rules(Map.of("sos", "sos"), Set.of("sos", "bed_exit"), Set.of("bed_return"));

    private static final Pattern SOUNDS_URGENT =
            Pattern.compile("(.*_)?(sos|s0s|smoke|fire|fall|fallen|leak|flood|gas|panic|emergency|alarm|help)(_.*)?");

    /** The events that nothing answers. One that sets a fact may be meant only for the record, and is left out unless it looks like a slip. */
    public List<Slip> slipsIn(HubConfig config) {
        Set<String> known = new TreeSet<>(starting);
        known.addAll(cancelling);
        config.alarms().forEach(known::add);
        List<Slip> slips = new ArrayList<>();
        config.homes().forEach(home -> home.sensors().forEach(sensor -> new TreeSet<>(
                        sensor.events().values())
                .stream()
                        .filter(event -> !known.contains(Sensor.wordOf(event)))
                        .filter(event -> sensor.scale().kind() == null
                                || !sensor.scale().kind().events().containsValue(event))
                        .forEach(event -> {
                            Optional<String> meant = Spelling.closest(Sensor.wordOf(event), known);
                            boolean grave = meant.isPresent()
                                    || SOUNDS_URGENT
                                            .matcher(Sensor.wordOf(event))
                                            .matches();
                            if (grave || sensor.fact() == null) {
                                slips.add(new Slip(
                                        home.name(),
                                        sensor.origin() + ": no rule answers the event '" + event
                                                + "', so nobody is told of it; "
                                                + meant.map(word -> "did you mean '" + word + "'?")
                                                        .orElse("give the sensor a kind, or add a row to rowan.rules"),
                                        grave));
                            }
                        })));
        return slips;
    }
}
