package dev.rowan.internal.hub;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.Listener;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.home.Housekeeper;
import dev.rowan.internal.hub.messages.Channels;
import dev.rowan.internal.hub.messages.Dispatcher;
import dev.rowan.internal.hub.messages.Post;
import dev.rowan.internal.hub.outage.Copier;
import dev.rowan.internal.hub.outage.Emergencies;
import dev.rowan.internal.hub.outage.Recorder;
import dev.rowan.internal.hub.page.Answers;
import dev.rowan.internal.hub.page.CarerPage;
import dev.rowan.internal.hub.page.Desk;
import dev.rowan.internal.hub.page.Routes;
import dev.rowan.internal.hub.sensors.Broker;
import dev.rowan.internal.hub.sensors.Intake;
import dev.rowan.internal.hub.sensors.Interpreter;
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
import java.util.ArrayList;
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
    /** A hub that was killed keeps its place at the broker for three seconds. */
    private static final int LOOKS_AT_START = 20;

    /**
     * How a hub is started.
     *
     * @param spool the folder in which readings wait while the database is away
     * @param token a password for the page that goes with any name
     */
    public record Settings(
            HubConfig config,
            Database database,
            Path spool,
            String host,
            @Nullable Integer port,
            @Nullable String token) {}

    private final Deque<Runnable> toClose = new ArrayDeque<>();
    private final Journal journal;
    private final WebServer server;
    private final Optional<Broker> broker;

    private final Heartbeat heartbeat;
    private final Intake intake;
    private final Routes routes;

    public Hub(Settings settings, Journal journal) throws InterruptedException {
        this.journal = journal;
        HubConfig config = settings.config();
        Database database = settings.database();
        Logins logins = loginsOf(settings);
        try {
            server = serverFor(settings, logins);
            toClose.push(server::close);
            String start = Objects.requireNonNullElse(config.address(), server.uri())
                            .toString()
                            .replaceFirst("/$", "")
                    + Routes.LINKS;
            Channels channels = new Channels(config);
            Post post = new Post(channels, journal);
            toClose.push(post::close);
            Recorder recorder = new Recorder();
            Emergencies emergencies = new Emergencies(
                    config, new Emergencies.Means(post::send, start::concat, recorder, InstantSource.system()));
            Interpreter interpreter = new Interpreter(config, journal);
            broker = Optional.ofNullable(config.mqtt()).map(mqtt -> new Broker(mqtt, config.clientId(), true));
            heartbeat = new Heartbeat(
                    config,
                    database,
                    emergencies,
                    ((Consumer<JsonNode>) interpreter::learn).andThen(emergencies::learn),
                    journal);
            toClose.push(heartbeat::close);
            broker.ifPresent(link -> toClose.push(link::close));
            heartbeat.start(Health.linkTo(broker));
            every(BEAT_MILLIS, () -> heartbeat.beat(Health.linkTo(broker)));

            Dispatcher dispatcher = new Dispatcher(config, database, post, start::concat, emergencies::saw);
            toClose.push(dispatcher::close);
            intake = new Intake(
                    interpreter,
                    database,
                    settings.spool(),
                    new Intake.Effects(
                            dispatcher::deliver, emergencies::notStored, emergencies::stored, emergencies::refused),
                    journal);
            toClose.push(intake::close);
            keepRunning(() -> dispatcher.look(intake::isCatchingUp));
            carryOnInOutages(emergencies, recorder, database);
            Optional<Housekeeper> housekeeper = broker.map(
                    link -> new Housekeeper(config, link, interpreter.topics().keySet(), database, journal));
            housekeeper.ifPresent(keeper -> toClose.push(keeper::close));
            listen(database, dispatcher::nudge, () -> housekeeper.ifPresent(Housekeeper::nudge));

            Health health = new Health(heartbeat, broker, intake, post, new Store(database));
            toClose.push(health.counting()::close);
            Desk desk = new Desk(config, new Store(database), emergencies, heartbeat::isUp, dispatcher::nudge);
            routes = serve(config, desk, logins, health);
            if (broker.isPresent()) {
                read(new Reader(
                        broker.get(),
                        heartbeat,
                        interpreter.topics(),
                        ((Consumer<Message>) intake::accept).andThen(housekeeper.orElseThrow()::overhear),
                        housekeeper.orElseThrow()::connected,
                        journal));
            }
            Optional.ofNullable(config.ping())
                    .ifPresent(ping -> toClose.push(health.keepPinging(channels, ping, journal)::interrupt));
        } catch (RuntimeException | InterruptedException e) {
            close();
            throw e;
        }
    }

    private static Logins loginsOf(Settings settings) {
        return new Logins(
                settings.config().carers().stream()
                        .map(carer -> new Logins.Login(
                                new Account(carer.name(), carer.homes()),
                                carer.password().value()))
                        .toList(),
                settings.token());
    }

    private Routes serve(HubConfig config, Desk desk, Logins logins, Health health) {
        toClose.push(desk::close);
        Routes all = new Routes(
                desk,
                new CarerPage(desk, logins, health::metrics, health::trouble),
                new Answers(desk, config.everyContact()));
        Guard guard = Guard.withForm(logins, "from elsewhere this page needs a login; add carers to the hub's file");
        server.serve(guard, all.ofLinks());
        server.serve(guard, all.ofPage());
        return all;
    }

    private static WebServer serverFor(Settings settings, Logins logins) {
        return new WebServer(
                settings.host(),
                settings.port(),
                usualPort(settings.config()),
                logins.exist()
                        ? null
                        : "the carer's page on " + settings.host()
                                + " needs a login; add carers to the hub's file, or set ROWAN_WEB_TOKEN");
    }

    /** An address on this machine says where to listen. */
    private static int usualPort(HubConfig config) {
        return Optional.ofNullable(config.address())
                .filter(address -> Request.isLoopback(address.getHost()) && address.getPort() > 0)
                .map(URI::getPort)
                .orElse(USUAL_PORT);
    }

    /** What would keep an alarm from reaching anyone, although the file is right. */
    public static List<String> warningsOf(Settings settings) {
        HubConfig config = settings.config();
        List<String> warnings = new ArrayList<>(homesWithoutContacts(config).stream()
                .limit(5)
                .map(home -> home + " has no contacts, so its alerts show only on the carer's page")
                .toList());
        if (config.address() == null && !config.everyContact().isEmpty()) {
            warnings.add("links in messages work on this machine only; set 'address' in the hub's file");
        } else if (config.address() != null
                && !Request.isLoopback(config.address().getHost())
                && config.carers().isEmpty()
                && settings.token() == null) {
            warnings.add("the page has no login, so a proxy must pass on only " + Routes.LINKS
                    + "; add carers to the hub's file");
        }
        return warnings;
    }

    static List<String> homesWithoutContacts(HubConfig config) {
        return config.homes().stream()
                .filter(home -> home.contacts().all().isEmpty())
                .map(HubConfig.Home::name)
                .toList();
    }

    private void carryOnInOutages(Emergencies emergencies, Recorder recorder, Database database) {
        Copier copier = new Copier(new Store(database), emergencies);
        toClose.push(copier::close);
        keepRunning(() -> recorder.passOn(intake::keep));
        toClose.push(() -> {
            for (int look = 0; look < LOOKS_AT_START && !recorder.isEmpty(); look++) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LOOK_MILLIS));
            }
        });
        every(BEAT_MILLIS, copier::refresh);
        every(BEAT_MILLIS, emergencies::sendDue);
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
    private void listen(Database database, Runnable onAlert, Runnable onLights) {
        Listener listener = Listener.whenPossible(
                database,
                Set.of("alert", "incident", "lights"),
                (channel, payload) -> (channel.equals("lights") ? onLights : onAlert).run());
        toClose.push(listener::close);
    }

    private void read(Reader reader) throws InterruptedException {
        for (int look = 0; look < LOOKS_AT_START && !heartbeat.mayRead(); look++) {
            Thread.sleep(LOOK_MILLIS);
        }
        reader.look();
        heartbeat.beat(Health.linkTo(broker));
        every(LOOK_MILLIS, reader::look);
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
        intake.accept(Message.of(topic, text));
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
