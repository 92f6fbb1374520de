package dev.rowan.internal.cli.scoring;

import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.findings.Outcome;
import dev.rowan.internal.sim.Person;
import dev.rowan.internal.sim.Simulator;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** How a world's people really are, and where they were at each moment of a run. */
public final class Truth implements TreeObserver {
    /** From the best to the worst. */
    private static final List<String> ORDER = List.of(Outcome.OK, Outcome.NEEDS_HELP, Outcome.UNRESPONSIVE);

    private final Simulator simulator;
    private final NavigableMap<Double, List<Person>> history = new TreeMap<>();

    public Truth(Simulator simulator) {
        this.simulator = simulator;
        ticked();
    }

    @Override
    public void ticked() {
        List<Person> people = simulator.people();
        if (history.isEmpty() || !history.lastEntry().getValue().equals(people)) {
            history.put(simulator.seconds(), people);
        }
    }

    Simulator simulator() {
        return simulator;
    }

    List<Person> at(double seconds) {
        return Objects.requireNonNullElse(history.floorEntry(seconds), history.firstEntry())
                .getValue();
    }

    /** That of whoever is worst off. */
    String outcome() {
        return at(0).stream()
                .map(Truth::outcomeOf)
                .max(Comparator.comparingInt(ORDER::indexOf))
                .orElse(Outcome.NOT_FOUND);
    }

    static String outcomeOf(Person person) {
        boolean offFloor = person.posture() == Person.Posture.CHAIR || person.posture() == Person.Posture.STANDING;
        return switch (person.answers()) {
            case OK -> offFloor ? Outcome.OK : Outcome.NEEDS_HELP;
            case HELP -> Outcome.NEEDS_HELP;
            case SILENT -> Outcome.UNRESPONSIVE;
        };
    }
}
