package dev.rowan.internal.hub;

import dev.rowan.internal.db.Database;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.home.Housekeeper;
import dev.rowan.internal.hub.sensors.Broker;
import dev.rowan.internal.hub.sensors.Interpreter;
import dev.rowan.internal.hub.sensors.Message;
import dev.rowan.internal.hub.sensors.Probe;
import dev.rowan.internal.run.Journal;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Keeps this hub connected to the broker for as long as it is the one to read, and follows the file in service. One thread calls {@link #look}. */
final class BrokerLink implements AutoCloseable {
    /** A hub that has lost the session to another leaves it there for this long. By then it knows whether the other is reading. */
    private static final Duration YIELD = Duration.ofSeconds(4);
    /** A connection by which nothing has ever come is kept for this long, since the next may be no better. */
    private static final Duration BENEFIT_OF_DOUBT = Duration.ofMinutes(1);

    private static final int LOOKS_FOR_PROOF = 200;
    private static final long PROOF_MILLIS = 10;

    /**
     * What it works with.
     *
     * @param mayRead whether this hub is the one to read
     * @param isChosen whether the database says so, so that no other hub can want the session
     */
    record Means(
            Interpreter interpreter,
            Consumer<Message> intake,
            Database database,
            BooleanSupplier mayRead,
            BooleanSupplier isChosen) {}

    private record Line(Broker broker, Probe probe, Housekeeper housekeeper) {}

    private final InService file;
    private final Means means;
    private final Journal journal;
    private volatile Optional<Line> line = Optional.empty();
    private HubConfig followed;
    private Map<String, Boolean> subscribed = Map.of();
    private String told = "";
    private long connectedAt;
    private boolean wasUp;

    BrokerLink(InService file, Means means, Journal journal) {
        this.file = file;
        this.means = means;
        this.journal = journal;
        followed = file.config();
        open();
    }

    private void open() {
        line = Optional.ofNullable(followed.mqtt()).map(server -> {
            Broker broker = new Broker(server, followed.clientId(), true);
            return new Line(broker, new Probe(broker, followed.clientId()), housekeeperOf(broker));
        });
    }

    private Housekeeper housekeeperOf(Broker broker) {
        return new Housekeeper(followed, broker, means.interpreter().topics().keySet(), means.database(), journal);
    }

    /** As the database names it. It is up only while something comes in by it. */
    String state() {
        return line.map(open -> open.probe().isProven() && open.probe().hears() ? "up" : "down")
                .orElse("none");
    }

    Duration silence() {
        return line.map(open -> open.probe().silence()).orElse(Duration.ZERO);
    }

    /** Whether the broker lets this hub connect, whatever it lets it read. */
    boolean isConnected() {
        return line.filter(open -> open.broker().isUp()).isPresent();
    }

    /** Whether sensors are heard, and the hub's own message is not. */
    boolean isProbeBlocked() {
        return line.filter(open -> open.broker().isUp() && open.probe().isBlocked())
                .isPresent();
    }

    void nudgeLights() {
        line.ifPresent(open -> open.housekeeper().nudge());
    }

    void look() throws InterruptedException {
        follow(file.config());
        if (line.isEmpty()) {
            return;
        }
        Broker broker = line.get().broker();
        Probe probe = line.get().probe();
        try {
            if (!means.mayRead().getAsBoolean()) {
                broker.hangUp();
                tell("another hub reads the sensors, and this one stands by");
            } else if (wasUp && !broker.isUp() && !(means.isChosen().getAsBoolean() && probe.isProven())) {
                Thread.sleep(YIELD.toMillis());
            } else if (!broker.isUp()) {
                connect(line.get());
            } else if (!probe.hears()
                    && (probe.isProven() || System.nanoTime() - connectedAt > BENEFIT_OF_DOUBT.toNanos())) {
                broker.hangUp();
            } else {
                probe.send();
                subscribeToNew(broker);
                tell(state().equals("up") ? "connected to " + broker : broker + " cannot be used: " + probe.advice());
            }
        } catch (IOException e) {
            broker.hangUp();
            tell(broker + " cannot be used: " + e.getMessage());
            Thread.sleep(YIELD.toMillis() / 8);
        }
        wasUp = broker.isUp();
    }

    private void connect(Line open) throws IOException, InterruptedException {
        subscribed = means.interpreter().topics();
        open.probe().reset();
        open.broker().connect(subscribed, message -> {
            if (!open.probe().hear(message)) {
                means.intake().accept(message);
                line.ifPresent(present -> present.housekeeper().overhear(message));
            }
        });
        connectedAt = System.nanoTime();
        open.probe().begin();
        open.housekeeper().connected();
        for (int look = 0; look < LOOKS_FOR_PROOF && !open.probe().isProven(); look++) {
            Thread.sleep(PROOF_MILLIS);
        }
        if (open.probe().isProven()) {
            tell("connected to " + open.broker());
        }
    }

    private void subscribeToNew(Broker broker) throws IOException {
        Map<String, Boolean> wanted = means.interpreter().topics();
        if (!wanted.equals(subscribed)) {
            Map<String, Boolean> added = new LinkedHashMap<>(wanted);
            added.entrySet().removeAll(subscribed.entrySet());
            broker.subscribe(added);
            subscribed = wanted;
        }
    }

    private void follow(HubConfig config) {
        HubConfig old = followed;
        followed = config;
        if (old.equals(config)) {
            return;
        } else if (!HubConfig.Server.isSame(old.mqtt(), config.mqtt())
                || !old.clientId().equals(config.clientId())) {
            close();
            open();
            wasUp = false;
        } else if (!keptHouse(old).equals(keptHouse(config))) {
            line = line.map(open -> {
                open.housekeeper().close();
                return new Line(open.broker(), open.probe(), housekeeperOf(open.broker()));
            });
            line.ifPresent(open -> open.housekeeper().connected());
        }
    }

    /** What a housekeeper goes by. A new one would have to learn the lights' states again. */
    private static List<?> keptHouse(HubConfig config) {
        return Arrays.asList(
                config.discovery(),
                config.homes().stream()
                        .map(home -> Arrays.asList(home.name(), home.zone(), home.lights(), home.dusk(), home.dawn()))
                        .toList());
    }

    private void tell(String state) {
        if (!state.equals(told)) {
            told = state;
            journal.tell("broker", state);
        }
    }

    @Override
    public void close() {
        line.ifPresent(open -> {
            open.housekeeper().close();
            open.broker().close();
        });
    }
}
