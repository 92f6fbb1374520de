package dev.rowan.internal.hub.outage;

import dev.rowan.internal.hub.config.Contact;
import dev.rowan.internal.hub.config.Roster;
import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.model.Incident;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Who is told of an incident, and when. The SQL in R__63_escalation.sql says the same, and explains it. EscalationTest holds both to one table. */
final class Escalation {
    /** A message that is to be added. */
    record Turn(Contact contact, boolean urgent, int round) {}

    private final Incident incident;
    private final Roster roster;
    private final Instant now;
    private final int stateNews;
    private final boolean words;

    Escalation(Incident incident, Roster roster, Instant now) {
        this.incident = incident;
        this.roster = roster;
        this.now = now;
        stateNews = incident.stateLine().news();
        words = hasWords(incident);
    }

    static boolean hasWords(Incident incident) {
        return incident.gravest(alert -> alert.heard() != null).isPresent();
    }

    List<Turn> due() {
        return roster.all().stream()
                .flatMap(contact -> switch (incident.state()) {
                    case OPEN -> whileOpen(contact).stream();
                    case TAKEN -> whileTaken(contact).stream();
                    case CLOSED -> onceClosed(contact).stream();
                })
                .toList();
    }

    private Optional<Turn> whileOpen(Contact contact) {
        Instant firstTurn = incident.since().plus(contact.after());
        int round =
                slowed((int) Math.max(0, Duration.between(firstTurn, now).dividedBy(roster.round())), roster.round());
        OptionalInt rungRound = current(contact)
                .filter(Delivery::urgent)
                .mapToInt(Delivery::round)
                .max();
        List<Contact> before = roster.all().stream()
                .filter(other -> other.after().compareTo(contact.after()) < 0)
                .toList();
        boolean hasCome = !now.isBefore(firstTurn)
                || (!before.isEmpty() && before.stream().allMatch(this::hasFailed));
        boolean rings = !isRinging(contact)
                && (rungRound.isEmpty()
                        ? hasCome
                        : (round > rungRound.getAsInt() || incident.loudLine().news() > rungNews(contact)));
        return Optional.of(new Turn(contact, rings || !contact.updates(), Math.max(round, rungRound.orElse(0))))
                .filter(turn -> rings || (rungRound.isPresent() && lacksWords(contact) && !isSending(contact)));
    }

    /** As {@code rowan.slowed}. */
    static int slowed(int rounds, Duration every) {
        return rounds
                - rounds
                        % (int) Math.max(
                                1,
                                Math.min(
                                        Integer.highestOneBit(rounds) / 4,
                                        Duration.ofHours(1).dividedBy(every)));
    }

    private Optional<Turn> whileTaken(Contact contact) {
        boolean takerIsReached = roster.all().stream().anyMatch(other -> isTaker(other) && !hasFailed(other));
        boolean standsForTaker = isTaker(contact) || (!takerIsReached && (isWoken(contact) || roster.isFirst(contact)));
        int known = Math.max(incident.takerSeen(), current(contact).anyMatch(Delivery::urgent) ? rungNews(contact) : 0);
        boolean rings =
                standsForTaker && !isRinging(contact) && incident.loudLine().news() > known;
        boolean hasNews = isTaker(contact)
                ? (incident.alertLine().news() > Math.max(incident.takerSeen(), toldNews(contact))
                        || lacksWords(contact))
                : (isWoken(contact) && toldNews(contact) < stateNews);
        return Optional.of(new Turn(contact, rings, 0))
                .filter(turn -> rings || (contact.updates() && !isSending(contact) && hasNews));
    }

    private Optional<Turn> onceClosed(Contact contact) {
        boolean isCloser = contact.key().equals(incident.closedKey())
                || contact.name().equalsIgnoreCase(incident.stateLine().who());
        return Optional.of(new Turn(contact, false, 0))
                .filter(turn -> contact.updates()
                        && (isWoken(contact) || isTaker(contact))
                        && toldNews(contact) < stateNews
                        && !isCloser);
    }

    private boolean isTaker(Contact contact) {
        return incident.isTaker(contact.name(), contact.key());
    }

    private Stream<Delivery> all(Contact contact) {
        return incident.told().stream().filter(delivery -> delivery.key().equals(contact.key()));
    }

    /** Those since the last change of state. */
    private Stream<Delivery> current(Contact contact) {
        return all(contact).filter(delivery -> delivery.news() >= stateNews);
    }

    /** Those that have gone out, or are still going to. */
    private Stream<Delivery> counting(Contact contact) {
        return all(contact).filter(delivery -> delivery.isSent() || delivery.news() >= stateNews);
    }

    private boolean isWoken(Contact contact) {
        return all(contact)
                .anyMatch(delivery -> delivery.urgent()
                        && (delivery.isSent() || (delivery.attempts() > 0 && delivery.error() == null)));
    }

    private boolean isSending(Contact contact) {
        return current(contact).anyMatch(delivery -> !delivery.isSent());
    }

    private boolean isRinging(Contact contact) {
        return current(contact).anyMatch(delivery -> delivery.urgent() && !delivery.isSent());
    }

    private boolean hasFailed(Contact contact) {
        return current(contact)
                .anyMatch(delivery -> delivery.urgent() && !delivery.isSent() && delivery.attempts() > 2);
    }

    private int rungNews(Contact contact) {
        return counting(contact)
                .filter(Delivery::urgent)
                .mapToInt(Delivery::news)
                .max()
                .orElse(0);
    }

    private int toldNews(Contact contact) {
        return counting(contact).mapToInt(Delivery::news).max().orElse(0);
    }

    private boolean lacksWords(Contact contact) {
        return words && all(contact).noneMatch(Delivery::withWords);
    }
}
