package dev.rowan.internal.hub.outage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Line;
import dev.rowan.internal.hub.model.Step;
import dev.rowan.internal.value.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An incident that the hub can carry on by itself: a copy of the database's, or one that it has opened. It changes as the SQL would change it. */
final class Emergency {
    /** As {@code rowan.gravity_of} rates an event's alert. */
    private static final int EVENT_GRAVITY = 400;

    private static final Duration STUCK_BUTTON = Duration.ofMinutes(5);

    private final Incident origin;
    private final List<Line> timeline;
    private final Map<String, Delivery> told = new LinkedHashMap<>();

    /** The message ids of the presses that the hub has added, by their lines. */
    private final Map<Integer, String> presses = new TreeMap<>();

    private int lead;
    private @Nullable String takenKey;
    private int takerSeen;
    private @Nullable Step closing;

    Emergency(Incident origin) {
        this.origin = origin;
        timeline = new ArrayList<>(origin.timeline());
        lead = origin.lead();
        takenKey = origin.takenKey();
        takerSeen = origin.takerSeen();
        origin.told().forEach(this::note);
    }

    /** A new one, with an alert of the hub's own. */
    static Emergency open(Alert alert, String press, @Nullable String resident, boolean own, Instant now) {
        Line first = new Line(1, alert.happenedAt(), Line.What.ALERT, null, 1, EVENT_GRAVITY, true, alert);
        Emergency emergency = new Emergency(new Incident(
                alert.id(),
                alert.home(),
                resident,
                own,
                !alert.urgent(),
                now,
                1,
                null,
                0,
                null,
                null,
                null,
                List.of(first),
                null,
                List.of()));
        emergency.presses.put(1, press);
        return emergency;
    }

    long id() {
        return origin.id();
    }

    Incident incident() {
        Optional<Step> end = Optional.ofNullable(closing);
        return new Incident(
                origin.id(),
                origin.home(),
                origin.resident(),
                origin.own(),
                origin.test(),
                origin.openedAt(),
                lead,
                takenKey,
                takerSeen,
                end.map(Step::key).orElse(null),
                end.map(Step::outcome).orElse(null),
                end.map(Step::note).orElse(null),
                List.copyOf(timeline),
                origin.search(),
                List.copyOf(told.values()));
    }

    /** As the database had it, with the messages that are known now. */
    Incident origin() {
        return new Incident(
                origin.id(),
                origin.home(),
                origin.resident(),
                origin.own(),
                origin.test(),
                origin.openedAt(),
                origin.lead(),
                origin.takenKey(),
                origin.takerSeen(),
                null,
                null,
                null,
                origin.timeline(),
                origin.search(),
                List.copyOf(told.values()));
    }

    /** Keeps the latest that is known of a message. One that has gone out stays so. */
    void note(Delivery delivery) {
        told.merge(delivery.token(), delivery, (known, other) -> known.isSent() ? known : other);
    }

    Optional<Delivery> message(String token) {
        return Optional.ofNullable(told.get(token));
    }

    /** Adds an event's alert, on a line of its own if it is new, and otherwise to the count of the same one. */
    void add(Alert alert, String press) {
        Incident before = incident();
        Predicate<Line> sameKind = line -> line.isOf(alert.kind());
        Optional<Line> same = timeline.stream()
                .filter(sameKind.and(line -> Objects.equals(nameIn(before.alertOf(line)), alert.name())))
                .reduce((earlier, later) -> later);
        boolean newPress = before.state() == Incident.State.TAKEN
                && !alert.happenedAt().isBefore(before.since())
                && timeline.stream()
                        .noneMatch(sameKind.and(line -> line.loud()
                                && line.news() > before.stateLine().news()
                                && line.at().plus(STUCK_BUTTON).isAfter(alert.happenedAt())));
        if (same.isPresent() && !newPress) {
            Line line = same.get();
            timeline.set(
                    timeline.indexOf(line),
                    new Line(
                            line.news(),
                            line.at(),
                            line.what(),
                            null,
                            line.times() + 1,
                            line.gravity(),
                            line.loud(),
                            line.alert()));
            return;
        }
        boolean gravest = EVENT_GRAVITY >= before.gravity();
        boolean loud = newPress
                || gravest
                || !alert.kind().equals("sos")
                || timeline.stream().anyMatch(sameKind);
        timeline.add(
                new Line(before.news() + 1, alert.happenedAt(), Line.What.ALERT, null, 1, EVENT_GRAVITY, loud, alert));
        presses.put(before.news() + 1, press);
        lead = gravest ? before.news() + 1 : lead;
    }

    /** The name in its event. The database's own alerts may have another from their search. */
    private static @Nullable String nameIn(Alert alert) {
        return alert.taskId() == null ? alert.name() : alert.lookingFor();
    }

    /** The step must have its time. */
    Step.Answer apply(Step step) {
        Incident before = incident();
        boolean taken = before.state() == Incident.State.TAKEN;
        if (before.state() == Incident.State.CLOSED) {
            return Step.Answer.CLOSED;
        } else if (before.test()) {
            return close(step, "test");
        } else if (step.what() == Step.What.CLOSE || step.what() == Step.What.ACKNOWLEDGE) {
            boolean unseen = step.seen() < before.loudLine().news();
            if (step.what() == Step.What.CLOSE) {
                return unseen ? Step.Answer.UNSEEN : close(step, step.outcome());
            }
            return (unseen || taken) ? Step.Answer.DONE : close(step, "acknowledged");
        } else if (taken && !before.isTaker(step.who(), step.key())) {
            return Step.Answer.TAKEN;
        } else if (step.what() == Step.What.TAKE) {
            take(step, taken, before.news());
        } else if (taken) {
            enter(step.what() == Step.What.OVERDUE ? Line.What.OVERDUE : Line.What.HANDED_BACK, step);
            takenKey = null;
        }
        return Step.Answer.DONE;
    }

    private void take(Step step, boolean already, int news) {
        if (!already) {
            enter(Line.What.TAKEN, step);
            takenKey = step.key();
            takerSeen = 0;
        }
        takerSeen = Math.max(takerSeen, Math.min(step.seen(), news));
    }

    private Step.Answer close(Step step, @Nullable String outcome) {
        enter(Line.What.CLOSED, step);
        closing = new Step(step.what(), step.who(), step.key(), step.seen(), outcome, step.note(), step.at());
        return Step.Answer.DONE;
    }

    private void enter(Line.What what, Step step) {
        timeline.add(new Line(
                incident().news() + 1, Objects.requireNonNull(step.at()), what, step.who(), 1, 0, false, null));
    }

    /** The start of a record for the database, about what someone knew who had seen the timeline up to a line. See R__65_outages.sql. */
    ObjectNode record(int seen) {
        ObjectNode record =
                Json.object().put("id", UUID.randomUUID().toString()).put("home", origin.home());
        ArrayNode known = record.putObject("concerns")
                .put("id", origin.id())
                .put("opened_at", origin.openedAt().toString())
                .put("knew", origin.id() < 0 ? 0 : Math.min(seen, origin.news()))
                .putArray("presses");
        presses.forEach((line, press) -> {
            if (line <= Math.max(1, seen)) {
                known.add(press);
            }
        });
        return record;
    }
}
