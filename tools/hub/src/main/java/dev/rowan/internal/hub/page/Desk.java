package dev.rowan.internal.hub.page;

import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.model.Board;
import dev.rowan.internal.hub.model.Fault;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Link;
import dev.rowan.internal.hub.model.Step;
import dev.rowan.internal.hub.outage.Emergencies;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.web.Account;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Incidents as the pages see them: the database's, and the hub's own while that is away. */
public final class Desk implements AutoCloseable {
    /** A full disk must not keep a carer waiting. Their answer then holds until the hub restarts. */
    private static final int KEEPING_SECONDS = 3;

    private static final int HISTORY_BATCH = 1000;

    /** A board, which is old if the database is away. */
    record View(Board board, boolean old) {}

    private interface Lookup<T> {
        Optional<T> find() throws Store.Failure;
    }

    private final InService file;
    private final Store store;
    private final Emergencies emergencies;
    private final BooleanSupplier databaseUp;
    private final Runnable onChange;

    /** The latest board for each list of homes. */
    private final Map<List<String>, Board> lastKnown = new ConcurrentHashMap<>();

    public Desk(InService file, Store store, Emergencies emergencies, BooleanSupplier databaseUp, Runnable onChange) {
        this.file = file;
        this.store = store;
        this.emergencies = emergencies;
        this.databaseUp = databaseUp;
        this.onChange = onChange;
    }

    View board(Account carer, String search) throws Store.Failure {
        Optional<Board> fresh = freshBoard(carer, search);
        Board base = fresh.orElseGet(() -> lastKnown.getOrDefault(carer.scope(), boardFromFile(carer)));
        Map<Long, Incident> incidents = new LinkedHashMap<>();
        fresh.ifPresent(board -> board.incidents().forEach(incident -> incidents.put(incident.id(), incident)));
        int hiddenOpen = fresh.map(board -> board.open() - count(incidents.values(), Incident.State.OPEN))
                .orElse(0);
        int hiddenTaken = fresh.map(board -> board.taken() - count(incidents.values(), Incident.State.TAKEN))
                .orElse(0);
        emergencies.incidents(fresh.isEmpty()).stream()
                .filter(incident -> carer.mayReach(incident.home()))
                .forEach(incident -> incidents.put(incident.id(), incident));
        List<Incident> live = incidents.values().stream()
                .filter(incident -> incident.state() != Incident.State.CLOSED)
                .sorted(Comparator.comparing(Incident::state)
                        .thenComparing(Incident::gravity, Comparator.reverseOrder())
                        .thenComparing(Incident::openedAt))
                .toList();
        return new View(
                new Board(
                        fresh.map(Board::now).orElseGet(Instant::now),
                        hiddenOpen + count(live, Incident.State.OPEN),
                        hiddenTaken + count(live, Incident.State.TAKEN),
                        base.unmended(),
                        base.homeCount(),
                        base.foundCount(),
                        live,
                        base.faults(),
                        base.homes(),
                        base.history()),
                fresh.isEmpty());
    }

    private static int count(Collection<Incident> incidents, Incident.State state) {
        return (int)
                incidents.stream().filter(incident -> incident.state() == state).count();
    }

    private Optional<Board> freshBoard(Account carer, String search) throws Store.Failure {
        try {
            Optional<Board> board =
                    databaseUp.getAsBoolean() ? Optional.of(store.board(carer.scope(), search)) : Optional.empty();
            board.ifPresent(fresh -> fresh.incidents().forEach(emergencies::copy));
            board.filter(fresh -> search.isBlank()).ifPresent(fresh -> lastKnown.put(carer.scope(), fresh));
            return board;
        } catch (Store.Failure e) {
            if (e.isRefusal()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** For a hub that has never seen the database. */
    private Board boardFromFile(Account carer) {
        List<HubConfig.Home> own = file.config().homes().stream()
                .filter(home -> carer.mayReach(home.name()))
                .toList();
        List<Board.Home> shown = own.stream()
                .limit(20)
                .map(home -> new Board.Home(
                        home.name(),
                        Objects.requireNonNullElse(home.zone(), ZoneId.systemDefault())
                                .getId(),
                        false,
                        home.residents().stream().map(HubConfig.Resident::name).toList(),
                        List.of(),
                        List.of(),
                        null,
                        List.of()))
                .toList();
        return new Board(Instant.now(), 0, 0, 0, own.size(), own.size(), List.of(), List.of(), shown, List.of());
    }

    /** The hub's own goes first, then the database's, and if that is away, a copy. */
    private <T> Optional<T> find(Function<Boolean, Optional<T>> known, Lookup<T> stored) throws Store.Failure {
        try {
            Optional<T> own = known.apply(false);
            return own.isPresent() ? own : stored.find();
        } catch (Store.Failure e) {
            return Optional.of(known.apply(true).orElseThrow(() -> e));
        }
    }

    Optional<Incident> incident(long id) throws Store.Failure {
        return find(copies -> emergencies.incident(id, copies), () -> store.incident(id));
    }

    Optional<Link> link(String token) throws Store.Failure {
        return find(copies -> emergencies.link(token, copies), () -> store.link(token));
    }

    /** Whether the hub has only its own account to show. */
    boolean isOld() {
        return !databaseUp.getAsBoolean();
    }

    Step.Answer step(Incident incident, Step step) throws Store.Failure, InterruptedException {
        if (emergencies.incident(incident.id(), incident.id() < 0).isEmpty()) {
            try {
                Step.Answer answer = store.step(incident.id(), step);
                onChange.run();
                store.incident(incident.id()).ifPresent(emergencies::copy);
                return answer;
            } catch (Store.Failure e) {
                if (e.isRefusal() || emergencies.incident(incident.id(), true).isEmpty()) {
                    throw e;
                }
            }
        }
        Emergencies.Taken taken = emergencies.step(incident.id(), step);
        taken.kept().await(KEEPING_SECONDS, TimeUnit.SECONDS);
        return taken.answer();
    }

    void see(Fault fault, String who) throws Store.Failure {
        if (fault.alert().id() == 0) {
            emergencies.step(0, Step.of(Step.What.CLOSE, who, null, 1));
        } else {
            store.acknowledge(fault.alert().id(), who);
        }
    }

    void testAlarm(String home, String who) throws Store.Failure {
        store.testAlarm(home, who);
        onChange.run();
    }

    /** All of it, the latest first. It is fetched in parts, so that no call takes long. */
    Collection<Board.Past> history(Account carer) throws Store.Failure {
        Map<Long, Board.Past> all = new LinkedHashMap<>();
        for (int skip = 0; ; skip += HISTORY_BATCH) {
            List<Board.Past> part = store.history(carer.scope(), HISTORY_BATCH, skip);
            part.forEach(past -> all.put(past.id(), past));
            if (part.size() < HISTORY_BATCH) {
                return all.values();
            }
        }
    }

    InService file() {
        return file;
    }

    Store store() {
        return store;
    }

    @Override
    public void close() {
        store.close();
    }
}
