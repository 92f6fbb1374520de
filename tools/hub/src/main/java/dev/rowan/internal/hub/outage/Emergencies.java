package dev.rowan.internal.hub.outage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.hub.config.Contact;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.config.Roster;
import dev.rowan.internal.hub.messages.Notice;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.model.Fault;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Link;
import dev.rowan.internal.hub.model.Records;
import dev.rowan.internal.hub.model.Step;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries incidents on while the database is away: it opens one for an SOS, rings the contacts in turn, and takes their answers.
 * For that it keeps a copy of each of the database's. What it does goes into the spool as records, and so reaches the database later.
 */
public final class Emergencies {
    private static final Duration LINK_LASTS = Duration.ofDays(1);
    private static final Duration CLAIM = Duration.ofSeconds(15);
    private static final Duration WORTH_TELLING = Duration.ofHours(1);
    private static final long LONGEST_RETRY_SECONDS = 30;
    private static final String AWAY = "database_away";

    /** Sends in the background, and then says why that failed, or nothing. */
    public interface Sender {
        void send(Contact contact, Notice notice, Consumer<Optional<String>> onEnd);
    }

    /**
     * What it works with.
     *
     * @param linkOf makes a link from its token
     *
     */
    public record Means(Sender sender, UnaryOperator<String> linkOf, Recorder recorder, InstantSource clock) {}

    /** How a step went. The latch opens once its record is safe. */
    public record Taken(Step.Answer answer, CountDownLatch kept) {}

    private final InService file;
    private final Means means;
    private final Ledger ledger;

    /** For the tokens of unsent messages, when each may be tried again. */
    private final Map<String, Instant> nextTry = new HashMap<>();

    /** The copies that are in the spool for this outage. */
    private final Set<Long> copied = new HashSet<>();

    /** When each copy was last brought up to date, by a count of such changes. */
    private final Map<Long, Long> touched = new HashMap<>();

    private long touches;
    private Set<Long> othersOwn = Set.of();
    private Instant othersUntil = Instant.MIN;
    private boolean databaseUp = true;
    private @Nullable Emergency outage;

    public Emergencies(InService file, Means means) {
        this.file = file;
        this.means = means;
        ledger = new Ledger(file, means.clock());
    }

    public synchronized void learn(JsonNode setup) {
        ledger.learnZones(setup.path("zones"));
    }

    /** Whether the hub has to look after it, and not the database. */
    private boolean isOwn(Emergency emergency) {
        return !databaseUp || ledger.isAhead(emergency);
    }

    private boolean isSending(Emergency emergency) {
        return emergency.incident().told().stream()
                .anyMatch(delivery -> Instant.MAX.equals(nextTry.get(delivery.token())));
    }

    /** Takes readings and records that the database does not have, and then rings for what is open. */
    public synchronized void notStored(JsonNode readings) {
        ledger.read(readings);
        sendDue();
    }

    public synchronized void stored(JsonNode readings) {
        readings.forEach(ledger::stored);
    }

    public synchronized void refused(JsonNode readings) {
        readings.forEach(ledger::refused);
        sendDue();
    }

    /** Keeps a copy of one of the database's incidents, unless a later one is known. */
    public synchronized void copy(Incident incident) {
        Optional<Emergency> known = ledger.find(incident.id());
        if (known.filter(old -> ledger.isAhead(old) || isSending(old)).isPresent()) {
            return;
        } else if (known.filter(
                        old -> !copied.contains(old.id()) && old.incident().news() > incident.news())
                .isEmpty()) {
            Emergency fresh = new Emergency(incident);
            known.filter(old -> !copied.contains(old.id())).ifPresent(old -> old.incident().told().stream()
                    .filter(delivery ->
                            delivery.isSent() || fresh.message(delivery.token()).isEmpty())
                    .forEach(fresh::note));
            ledger.put(fresh);
            copied.remove(incident.id());
        }
        touched.put(incident.id(), ++touches);
        if (incident.state() == Incident.State.CLOSED) {
            ledger.find(incident.id()).ifPresent(this::forget);
        }
    }

    /** Notes a message that the database had asked for. */
    public synchronized void saw(Incident incident, Delivery delivery) {
        if (ledger.find(incident.id())
                        .filter(known -> known.incident().news() >= incident.news())
                        .isEmpty()
                && !delivery.isSent()) {
            copy(incident);
        }
        ledger.find(incident.id()).ifPresent(emergency -> {
            emergency.note(delivery);
            if (delivery.isSent() && isOwn(emergency)) {
                keepSent(emergency, delivery);
            }
        });
    }

    /** Take this before asking the database which incidents are live, and give it to {@link #keepOnly}. */
    public synchronized long mark() {
        return touches;
    }

    /** Drops the copies of incidents that have ended, and says which of the live ones it has an unchanged copy of. */
    public synchronized Set<Long> keepOnly(Set<Long> live, long mark) {
        ledger.all().stream()
                .filter(emergency -> !live.contains(emergency.id()) && touched.getOrDefault(emergency.id(), 0L) <= mark)
                .filter(emergency -> !ledger.isAhead(emergency) && !isSending(emergency))
                .forEach(this::forget);
        return live.stream()
                .filter(id -> ledger.find(id).isPresent() && !copied.contains(id))
                .collect(Collectors.toSet());
    }

    private void forget(Emergency emergency) {
        ledger.remove(emergency);
        touched.remove(emergency.id());
        copied.remove(emergency.id());
        emergency.incident().told().forEach(delivery -> nextTry.remove(delivery.token()));
    }

    /** The keepers are told once the database has been away for long, and again when it is back. */
    public synchronized void database(boolean up, boolean forLong) {
        databaseUp = up;
        if (forLong && outage == null) {
            outage = Emergency.open(
                    Alert.ofHub(AWAY, "the database is away", false),
                    AWAY,
                    null,
                    false,
                    means.clock().instant());
        } else if (up && outage != null) {
            Set<String> told = outage.incident().told().stream()
                    .filter(Delivery::isSent)
                    .map(Delivery::key)
                    .collect(Collectors.toSet());
            Notice back = Notice.ofAlert(
                    Alert.ofHub("database_back", "the database is back, and alarms work again", false), null, 0);
            file.config().keepers().all().stream()
                    .filter(contact -> told.contains(contact.key()))
                    .forEach(contact -> means.sender().send(contact, back, failure -> {}));
            outage = null;
        }
    }

    /** The incidents that this hub rings for, with zero for the outage itself. */
    synchronized List<Long> lookedAfter() {
        return Stream.concat(ledger.all().stream().filter(this::isOwn), Stream.ofNullable(outage))
                .map(Emergency::id)
                .toList();
    }

    /** Another hub rings for these. That is believed for a while. */
    synchronized void leaveToOther(Set<Long> ids, Duration lasts) {
        othersOwn = ids;
        othersUntil = means.clock().instant().plus(lasts);
    }

    private boolean isOthers(Emergency emergency, Instant now) {
        return now.isBefore(othersUntil) && othersOwn.contains(emergency.id());
    }

    /** Call it every second. */
    public synchronized void sendDue() {
        Instant now = means.clock().instant();
        for (Emergency emergency : ledger.all()) {
            Incident incident = emergency.incident();
            boolean closed = incident.state() == Incident.State.CLOSED;
            if (closed && incident.since().plus(LINK_LASTS).isBefore(now)) {
                forget(emergency);
            } else if (isOwn(emergency)
                    && !isOthers(emergency, now)
                    && !(closed && incident.since().plus(WORTH_TELLING).isBefore(now))) {
                takeOver(emergency);
                if (incident.state() == Incident.State.TAKEN
                        && !now.isBefore(incident.since().plus(file.config().arriveWithin()))) {
                    step(
                            emergency,
                            Step.of(Step.What.OVERDUE, incident.takenBy().orElse(""), null, incident.news()));
                }
                sendDue(emergency, file.config().contactsOf(incident.home()), now);
            }
        }
        if (outage != null && outage.incident().state() == Incident.State.OPEN && !isOthers(outage, now)) {
            sendDue(outage, file.config().keepers(), now);
        }
    }

    /** Puts its copy into the spool, so that a restart finds it there. */
    private void takeOver(Emergency emergency) {
        if (emergency.id() > 0 && copied.add(emergency.id())) {
            keep(emergency, emergency.record(0).set("copy", Records.write(emergency.origin())));
        }
    }

    private void sendDue(Emergency emergency, Roster roster, Instant now) {
        Incident before = emergency.incident();
        for (Escalation.Turn turn : new Escalation(before, roster, now).due()) {
            Contact contact = turn.contact();
            emergency.note(new Delivery(
                    0,
                    contact.key(),
                    contact.name(),
                    contact.channel().toString(),
                    UUID.randomUUID().toString().replace("-", ""),
                    before.news(),
                    turn.round(),
                    turn.urgent(),
                    Escalation.hasWords(before),
                    0,
                    null,
                    null,
                    now.plus(LINK_LASTS)));
        }
        for (Delivery delivery : emergency.incident().told()) {
            if (!delivery.isSent() && delivery.news() >= before.stateLine().news()) {
                // One that the database had asked for may be on its way.
                boolean claimed = delivery.attempts() > 0 && delivery.error() == null;
                if (!now.isBefore(
                        nextTry.computeIfAbsent(delivery.token(), token -> claimed ? now.plus(CLAIM) : now))) {
                    roster.all().stream()
                            .filter(contact -> contact.key().equals(delivery.key()))
                            .findFirst()
                            .ifPresent(contact -> send(emergency, contact, delivery.triedAgain()));
                }
            }
        }
    }

    private void send(Emergency emergency, Contact contact, Delivery delivery) {
        emergency.note(delivery);
        nextTry.put(delivery.token(), Instant.MAX);
        Incident incident = emergency.incident();
        String link = means.linkOf().apply(delivery.token());
        Notice notice = emergency.equals(outage)
                ? Notice.ofAlert(incident.leadAlert(), link, delivery.round())
                : Notice.ofIncident(incident, contact, delivery, link);
        means.sender().send(contact, notice, failure -> settle(emergency, delivery, failure));
    }

    private synchronized void settle(Emergency emergency, Delivery delivery, Optional<String> failure) {
        Instant now = means.clock().instant();
        Delivery settled = delivery.settled(now, failure);
        emergency.note(settled);
        if (failure.isPresent()) {
            nextTry.put(
                    delivery.token(),
                    now.plusSeconds(Math.min(LONGEST_RETRY_SECONDS, 1L << Math.min(delivery.attempts() - 1, 5))));
        } else {
            nextTry.remove(delivery.token());
            if (emergency.id() != 0) {
                keepSent(emergency, settled);
            }
        }
    }

    private void keepSent(Emergency emergency, Delivery delivery) {
        takeOver(emergency);
        keep(emergency, emergency.record(delivery.news()).set("message", Records.write(delivery)));
    }

    private CountDownLatch keep(Emergency emergency, JsonNode record) {
        ledger.awaitStoring(emergency, record);
        return means.recorder().add(record);
    }

    /** Takes a step in an incident that the hub knows by itself. */
    public synchronized Taken step(long id, Step step) {
        return find(id).map(emergency -> step(emergency, step))
                .orElse(new Taken(Step.Answer.UNKNOWN, new CountDownLatch(0)));
    }

    private Taken step(Emergency emergency, Step step) {
        takeOver(emergency);
        Step dated = step.doneAt(means.clock().instant());
        Step.Answer answer = emergency.apply(dated);
        return new Taken(
                answer,
                answer == Step.Answer.DONE && emergency.id() != 0
                        ? keep(emergency, emergency.record(step.seen()).set("step", Records.write(dated)))
                        : new CountDownLatch(0));
    }

    /** The alert about the outage itself has the id zero. */
    private Optional<Emergency> find(long id) {
        return id == 0 ? Optional.ofNullable(outage) : ledger.find(id);
    }

    /** The incidents that the hub is looking after, or with {@code copies} all that it knows. */
    public synchronized List<Incident> incidents(boolean copies) {
        return ledger.all().stream()
                .filter(emergency -> copies || isOwn(emergency))
                .map(Emergency::incident)
                .toList();
    }

    public synchronized Optional<Incident> incident(long id, boolean copies) {
        return ledger.find(id).filter(emergency -> copies || isOwn(emergency)).map(Emergency::incident);
    }

    public synchronized Optional<Link> link(String token, boolean copies) {
        Optional<Link> ofOutage = Optional.ofNullable(outage)
                .flatMap(away -> away.message(token).map(message -> {
                    Incident incident = away.incident();
                    return new Link(
                            message,
                            null,
                            new Fault(incident.leadAlert(), incident.stateLine().who(), null, List.of()));
                }));
        return ofOutage.or(() -> ledger.all().stream()
                .filter(emergency ->
                        emergency.message(token).isPresent() && (copies || isOwn(emergency) || isSending(emergency)))
                .map(emergency -> new Link(emergency.message(token).orElseThrow(), emergency.incident(), null))
                .findFirst());
    }
}
