package dev.rowan.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.internal.value.Json;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sums over some trials. Times and errors are medians over the runs that found the person. */
record Scores(
        int runs,
        int right,
        @Nullable Double errorMetres,
        @Nullable Double secondsToFind,
        double falseAlarmsPerRun,
        int peopleTouched,
        int thingsTouched) {
    static final String HEADING =
            "posture      right   error    time to find   false alarms/run   contacts: people, other";

    static Scores of(List<Trial> trials) {
        return new Scores(
                trials.size(),
                (int) trials.stream().filter(Trial::right).count(),
                median(trials.stream().map(Trial::errorMetres)),
                median(trials.stream().map(Trial::secondsToFind)),
                Math.round(trials.stream()
                                        .mapToInt(Trial::falseAlarms)
                                        .average()
                                        .orElse(0)
                                * 100)
                        / 100.0,
                trials.stream().mapToInt(trial -> trial.contacts().people()).sum(),
                trials.stream().mapToInt(trial -> trial.contacts().other()).sum());
    }

    static @Nullable Double median(Stream<@Nullable Double> values) {
        List<Double> sorted = values.filter(Objects::nonNull).sorted().toList();
        return sorted.isEmpty()
                ? null
                : Math.round((sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) * 50) / 100.0;
    }

    String row(String label) {
        return String.format(
                Locale.ROOT,
                "%-9s %8s %7s %15s %18.2f %18d, %d",
                label,
                right + "/" + runs,
                errorMetres == null ? "-" : String.format(Locale.ROOT, "%.2f m", errorMetres),
                secondsToFind == null ? "-" : Math.round(secondsToFind) + " s",
                falseAlarmsPerRun,
                peopleTouched,
                thingsTouched);
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("runs", runs)
                .put("right", right)
                .put("median_error_metres", errorMetres)
                .put("median_seconds_to_find", secondsToFind)
                .put("false_alarms_per_run", falseAlarmsPerRun);
        return json.set("contacts", Json.tree(new Simulator.Contacts(peopleTouched, thingsTouched)));
    }
}
