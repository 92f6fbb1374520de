package dev.rowan.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Status;
import dev.rowan.internal.map.Point;
import dev.rowan.internal.sim.Person;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.internal.sim.World;
import dev.rowan.internal.value.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a search, scored against the simulator's truth.
 *
 * @param errorMetres from the reported position to the nearest person
 * @param secondsToFind until the robot stood before the person and took the photo
 * @param falseAlarms stops to photograph and speak to something with nobody near it
 */
record Trial(
        String world,
        long seed,
        String posture,
        String expected,
        String outcome,
        boolean right,
        @Nullable Double errorMetres,
        @Nullable Double secondsToFind,
        double seconds,
        int falseAlarms,
        Simulator.Contacts contacts,
        int unsearched) {

    private static final double CLOSE_METRES = 1;

    static Trial score(World world, long seed, SingleRun run, Simulator.Contacts contacts) {
        JsonNode result = run.reports().reported();
        Optional<Point> reported = result.hasNonNull("x") ? Optional.of(pointOf(result)) : Optional.empty();
        Optional<Person> person = world.people().stream()
                .min(Comparator.comparingDouble(
                        each -> reported.map(each.pose().position()::distanceTo).orElse(0.0)));
        String expected = person.map(each -> switch (each.answers()) {
                    case OK -> "ok";
                    case HELP -> "needs_help";
                    case SILENT -> "unresponsive";
                })
                .orElse("not_found");
        String outcome = result.path("outcome").asText("none");
        Double error = person.flatMap(each -> reported.map(each.pose().position()::distanceTo))
                .map(metres -> Math.round(metres * 100) / 100.0)
                .orElse(null);
        boolean found = error != null && error <= CLOSE_METRES;
        boolean right = run.status() == Status.SUCCESS && outcome.equals(expected) && (person.isEmpty() || found);
        List<LocalReports.Finding> findings = run.reports().findings();
        Double secondsToFind = found
                ? findings.stream()
                        .filter(finding -> finding.kind().equals("photo:photo"))
                        .map(LocalReports.Finding::seconds)
                        .reduce((earlier, later) -> later)
                        .orElse(run.seconds())
                : null;
        int falseAlarms = (int) Stream.concat(
                        findings.stream()
                                .filter(finding -> finding.kind().equals("suspect"))
                                .map(finding -> pointOf(finding.details())),
                        reported.stream())
                .filter(point -> world.people().stream()
                        .allMatch(each -> each.pose().position().distanceTo(point) > CLOSE_METRES))
                .count();
        return new Trial(
                world.file().toString(),
                seed,
                person.map(each -> each.posture().name().toLowerCase(Locale.ROOT))
                        .orElse("nobody"),
                expected,
                outcome,
                right,
                error,
                secondsToFind,
                run.seconds(),
                falseAlarms,
                contacts,
                result.path("unsearched").size());
    }

    static Point pointOf(JsonNode json) {
        return new Point(json.path("x").asDouble(), json.path("y").asDouble());
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("world", world)
                .put("seed", seed)
                .put("posture", posture)
                .put("expected", expected)
                .put("outcome", outcome)
                .put("right", right)
                .put("error_metres", errorMetres)
                .put("seconds_to_find", secondsToFind)
                .put("seconds", seconds)
                .put("false_alarms", falseAlarms)
                .put("unsearched", unsearched);
        return json.set("contacts", Json.tree(contacts));
    }
}
