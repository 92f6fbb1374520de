package dev.rowan.internal.hub.model;

import dev.rowan.internal.value.Json;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One emergency. Its state follows from its timeline.
 *
 * @param id below zero if the hub has opened it by itself
 * @param own whether it is one resident's, and not the whole home's
 * @param lead the line of its gravest alert that no program has acknowledged
 * @param takenKey the contact by whose link it was taken
 * @param takerSeen the latest line that its taker has seen
 */
public record Incident(
        long id,
        String home,
        @Nullable String resident,
        boolean own,
        boolean test,
        Instant openedAt,
        int lead,
        @Nullable String takenKey,
        int takerSeen,
        @Nullable String closedKey,
        @Nullable String outcome,
        @Nullable String note,
        List<Line> timeline,
        @Nullable Visit search,
        List<Delivery> told) {
    /** As in {@code rowan.incidents}. */
    public enum State {
        OPEN,
        TAKEN,
        CLOSED
    }

    public Incident {
        told = Records.orEmpty(told);
    }

    /** The latest change of state, or the first line if there has been none. */
    public Line stateLine() {
        return latest(line -> line.what() != Line.What.ALERT);
    }

    public Line loudLine() {
        return latest(Line::loud);
    }

    public Line alertLine() {
        return latest(line -> line.what() == Line.What.ALERT);
    }

    /** The gravest alert, by which it is headed. */
    public Line leadLine() {
        return timeline.stream()
                .filter(line -> line.what() == Line.What.ALERT)
                .max(Comparator.comparingInt(Line::gravity).thenComparingInt(Line::news))
                .orElseThrow();
    }

    public Line unacknowledgedLine() {
        return latest(line -> line.news() == lead);
    }

    private Line latest(Predicate<Line> wanted) {
        return timeline.stream()
                .filter(wanted)
                .reduce((earlier, later) -> later)
                .orElse(timeline.get(0));
    }

    public int news() {
        return timeline.get(timeline.size() - 1).news();
    }

    public State state() {
        return switch (stateLine().what()) {
            case ALERT, HANDED_BACK, OVERDUE -> State.OPEN;
            case TAKEN -> State.TAKEN;
            case CLOSED -> State.CLOSED;
        };
    }

    /** Since when it has been in its state. */
    public Instant since() {
        return stateLine().what() == Line.What.ALERT ? openedAt : stateLine().at();
    }

    /** Who is going, or who went. */
    public Optional<String> takenBy() {
        Line last = latest(line -> line.what() != Line.What.ALERT && line.what() != Line.What.CLOSED);
        return Optional.ofNullable(last.who()).filter(who -> last.what() == Line.What.TAKEN);
    }

    public boolean isTaker(String name, @Nullable String key) {
        return takenBy()
                .filter(who -> who.equalsIgnoreCase(name) || (key != null && key.equals(takenKey)))
                .isPresent();
    }

    /** A line's alert. One that has been deleted with its task is only known to have been there. */
    public Alert alertOf(Line line) {
        return Objects.requireNonNullElseGet(
                line.alert(),
                () -> Alert.own(0, "deleted", home, "", true, line.at(), ZoneId.systemDefault(), Json.object()));
    }

    public Alert leadAlert() {
        return alertOf(leadLine());
    }

    /** The gravest alert that has what is wanted. */
    public Optional<Alert> gravest(Predicate<Alert> wanted) {
        return timeline.stream()
                .filter(line -> line.alert() != null && wanted.test(line.alert()))
                .max(Comparator.comparingInt(Line::gravity).thenComparingInt(Line::news))
                .map(this::alertOf);
    }

    public int gravity() {
        return timeline.stream().mapToInt(Line::gravity).max().orElse(0);
    }
}
