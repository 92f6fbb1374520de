package dev.rowan.internal.hub;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.Listener;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.config.WatchedFile;
import dev.rowan.internal.hub.messages.Channels;
import dev.rowan.internal.hub.messages.Dispatcher;
import dev.rowan.internal.hub.messages.Post;
import dev.rowan.internal.hub.outage.Copier;
import dev.rowan.internal.hub.outage.Emergencies;
import dev.rowan.internal.hub.outage.Peers;
import dev.rowan.internal.hub.outage.Recorder;
import dev.rowan.internal.hub.page.Answers;
import dev.rowan.internal.hub.page.CarerPage;
import dev.rowan.internal.hub.page.Desk;
import dev.rowan.internal.hub.page.Routes;
import dev.rowan.internal.hub.sensors.Intake;
import dev.rowan.internal.hub.sensors.Interpreter;
import dev.rowan.internal.hub.sensors.Keeper;
import dev.rowan.internal.hub.sensors.Message;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.web.Account;
import dev.rowan.internal.web.Guard;
import dev.rowan.internal.web.Logins;
import dev.rowan.internal.web.Request;
import dev.rowan.internal.web.Route;
import dev.rowan.internal.web.WebServer;
import java.net.URI;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Brings sensors in, sends alerts out, and serves the carer's page. Every part has its own thread, so none can stall another. */
public final class Hub implements AutoCloseable {
    private static final int USUAL_PORT = 8766;
    private static final long BEAT_MILLIS = 1000;
    private static final long LOOK_MILLIS = 200;
    private static final int MOST_WARNINGS = 20;
    /** A hub that was killed keeps its place at the broker for three seconds. */
    private static final int LOOKS_AT_START = 20;

    /**
     * How a hub is started.
     *
     * @param watched where the file is read again when it changes, or null if it never does
     * @param spool the folder in which readings wait while the database is away
     * @param token a password for the page that goes with any name
     */
    public record Settings(
            HubConfig config,
            @Nullable WatchedFile watched,
            Database database,
            Path spool,
            String host,
            @Nullable Integer port,
            @Nullable String token) {}

    private final Deque<Runnable> toClose = new ArrayDeque<>();
    private final Settings settings;
    private final Journal journal;
    private final InService file;
    private final Logins logins;
    private final WebServer server;
    private final Interpreter interpreter;
    private final Emergencies emergencies;
    private final Peers peers;
    private final Heartbeat heartbeat;
    private final Intake intake;
    private final Routes routes;

    public Hub(Settings settings, Journal journal) throws InterruptedException {
        this.settings = settings;
        this.journal = journal;
        Database database = settings.database();
        file = new InService(settings.config());
        logins = new Logins(loginsOf(settings.config()), settings.token(), journal);
        try {
            server = new WebServer(
                    settings.host(),
                    settings.port(),
                    usualPort(settings.config()),
                    logins.exist() ? null : needsLogin());
            toClose.push(server::close);
            Channels channels = new Channels(file);
            Post post = new Post(channels, journal);
            toClose.push(post::close);
            Recorder recorder = new Recorder();
            emergencies = new Emergencies(
                    file, new Emergencies.Means(post::send, this::linkOf, recorder, InstantSource.system()));
            peers = new Peers(file, emergencies, recorder::add);
            interpreter = new Interpreter(settings.config(), journal);
            heartbeat =
                    new Heartbeat(file, database, new Heartbeat.Learners(interpreter, emergencies, logins), journal);
            toClose.push(heartbeat::close);
            heartbeat.start(settings.config().mqtt() == null ? "none" : "down");
            BrokerLink link = new BrokerLink(
                    file,
                    new BrokerLink.Means(interpreter, this::take, database, this::mayRead, heartbeat::isUp),
                    journal);
            toClose.push(link::close);
            Dispatcher dispatcher = new Dispatcher(file, database, post, this::linkOf, emergencies::saw);
            toClose.push(dispatcher::close);
            Keeper keeper = keeperFor(dispatcher);
            intake = new Intake(interpreter, database, keeper, journal);
            toClose.push(intake::close);
            keepRunning(() -> dispatcher.look(
                    () -> keeper.isCatchingUp() || heartbeat.refusal().isPresent()));
            every(BEAT_MILLIS, () -> beat(link));
            carryOnInOutages(recorder, keeper, link);
            listen(dispatcher::nudge, link::nudgeLights);
            Optional<Reloader> reloader =
                    Optional.ofNullable(settings.watched()).map(watched -> new Reloader(watched, this::adopt, journal));
            Health health = new Health(
                    file,
                    heartbeat,
                    link,
                    new Health.Parts(this::mayRead, interpreter, intake, keeper, post),
                    () -> reloader.flatMap(Reloader::trouble),
                    new Store(database));
            toClose.push(health.counting()::close);
            routes =
                    serve(new Desk(file, new Store(database), emergencies, heartbeat::isUp, dispatcher::nudge), health);
            warn();
            read(link);
            toClose.push(health.keepPinging(channels, journal)::interrupt);
            reloader.ifPresent(each -> every(BEAT_MILLIS / 2, each::look));
        } catch (RuntimeException | InterruptedException e) {
            close();
            throw e;
        }
    }

    private String linkOf(String token) {
        return Objects.requireNonNullElse(file.config().address(), server.uri())
                        .toString()
                        .replaceFirst("/$", "")
                + Routes.LINKS
                + token;
    }

    /** With no database to choose one, a hub reads unless it knows that another does. */
    private boolean mayRead() {
        return heartbeat.refusal().isEmpty()
                && (heartbeat.isUp() ? heartbeat.latest().reads() : !peers.hasOtherReader());
    }

    private void beat(BrokerLink link) {
        heartbeat.beat(link.state(), link.silence());
        if (heartbeat.isUp() && !heartbeat.latest().reads()) {
            peers.noteOtherReader();
        }
    }

    private Keeper keeperFor(Dispatcher dispatcher) {
        Keeper.Effects effects = new Keeper.Effects(
                dispatcher::deliver,
                ((Consumer<JsonNode>) emergencies::notStored).andThen(peers::share),
                ((Consumer<JsonNode>) emergencies::stored).andThen(peers::stored),
                emergencies::refused);
        Keeper keeper = new Keeper(settings.database(), settings.spool(), effects, journal);
        toClose.push(keeper::close);
        every(2 * LOOK_MILLIS, keeper::drain);
        every(2 * BEAT_MILLIS, keeper::checkDisk);
        return keeper;
    }

    /** Puts another file into service, or says why not. */
    private Optional<String> adopt(HubConfig config) {
        if (config.carers().isEmpty() && settings.token() == null && !server.isOnLoopback()) {
            return Optional.of(needsLogin());
        }
        Optional<String> refusal = heartbeat.adopt(config);
        if (refusal.isEmpty()) {
            logins.replace(loginsOf(config));
            warn();
        }
        return refusal;
    }

    private static List<Logins.Login> loginsOf(HubConfig config) {
        return config.carers().stream()
                .map(carer -> new Logins.Login(
                        new Account(carer.name(), carer.homes()),
                        carer.password().value()))
                .toList();
    }

    private String needsLogin() {
        return "the carer's page on " + settings.host()
                + " needs a login; add carers to the hub's file, or set ROWAN_WEB_TOKEN";
    }

    private Routes serve(Desk desk, Health health) {
        toClose.push(desk::close);
        Routes all = new Routes(desk, new CarerPage(desk, logins, health), new Answers(desk));
        Guard guard = Guard.withForm(logins, "from elsewhere this page needs a login; add carers to the hub's file");
        server.serve(guard, all.ofLinks());
        server.serve(guard, all.ofPage());
        return all;
    }

    /** An address on this machine says where to listen. */
    private static int usualPort(HubConfig config) {
        return Optional.ofNullable(config.address())
                .filter(address -> Request.isLoopback(address.getHost()) && address.getPort() > 0)
                .map(URI::getPort)
                .orElse(USUAL_PORT);
    }

    /** Says what would keep an alarm from reaching anyone, although the file can be used. */
    private void warn() {
        HubConfig config = file.config();
        config.slipsUnder(heartbeat.latest().rules()).stream()
                .limit(MOST_WARNINGS)
                .forEach(slip -> journal.tell("warning", slip.text()));
        if (config.address() == null && !config.everyContact().isEmpty()) {
            journal.tell("warning", "links in messages work on this machine only; set 'address' in the hub's file");
        } else if (config.address() != null
                && !Request.isLoopback(config.address().getHost())
                && config.carers().isEmpty()
                && settings.token() == null) {
            journal.tell(
                    "warning",
                    "the page has no login, so a proxy must pass on only " + Routes.LINKS
                            + "; add carers to the hub's file");
        }
    }

    private void carryOnInOutages(Recorder recorder, Keeper keeper, BrokerLink link) {
        Copier copier = new Copier(new Store(settings.database()), emergencies);
        Store recording = new Store(settings.database());
        toClose.push(copier::close);
        toClose.push(recording::close);
        toClose.push(peers::close);
        keepRunning(() -> recorder.passOn((records, onSafe) -> keeper.keep(recording, records, onSafe)));
        toClose.push(() -> {
            for (int look = 0; look < LOOKS_AT_START && !recorder.isEmpty(); look++) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LOOK_MILLIS));
            }
        });
        every(BEAT_MILLIS, () -> {
            // With another file, it would ring the wrong people in an outage.
            if (heartbeat.refusal().isEmpty()) {
                copier.refresh();
            }
        });
        every(BEAT_MILLIS, emergencies::sendDue);
        every(BEAT_MILLIS / 2, () -> peers.look(heartbeat.isUp(), link.state().equals("up")));
    }

    private void every(long millis, Threads.Step step) {
        keepRunning(() -> {
            Thread.sleep(millis);
            step.run();
        });
    }

    private void keepRunning(Threads.Step step) {
        toClose.push(Threads.repeat("rowan-hub", journal, step)::interrupt);
    }

    /** Notifications only save time, so the listener starts whenever the database is first there. */
    private void listen(Runnable onAlert, Runnable onLights) {
        Listener listener = Listener.whenPossible(
                settings.database(),
                Set.of("alert", "incident", "lights"),
                (channel, payload) -> (channel.equals("lights") ? onLights : onAlert).run());
        toClose.push(listener::close);
    }

    private void read(BrokerLink link) throws InterruptedException {
        if (!heartbeat.isUp()) {
            // Time to hear of a hub that is reading already.
            Thread.sleep(3 * BEAT_MILLIS / 2);
        }
        for (int look = 0; look < LOOKS_AT_START && !mayRead(); look++) {
            Thread.sleep(LOOK_MILLIS);
        }
        link.look();
        beat(link);
        every(LOOK_MILLIS, link::look);
    }

    public URI uri() {
        return server.uri();
    }

    /** For another server in this process, so that links work on its port too. */
    public List<Route> links() {
        return routes.ofLinks();
    }

    /** Takes a sensor's message as if the broker had sent it. */
    public void accept(String topic, String text) {
        take(Message.of(topic, text));
    }

    private void take(Message message) {
        intake.accept(message);
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        while (!toClose.isEmpty()) {
            toClose.pop().run();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
