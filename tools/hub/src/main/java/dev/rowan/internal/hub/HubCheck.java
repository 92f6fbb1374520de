package dev.rowan.internal.hub;

import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.Schema;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.config.Rules;
import dev.rowan.internal.hub.config.Slip;
import dev.rowan.internal.hub.messages.Channels;
import dev.rowan.internal.hub.messages.Notice;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.sensors.Broker;
import dev.rowan.internal.hub.sensors.Interpreter;
import dev.rowan.internal.hub.sensors.Probe;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.hub.words.Sentences;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Tries everything that the hub's file names, beside any hub that is running. */
public final class HubCheck {
    private interface Trial {
        void run() throws IOException, InterruptedException;
    }

    private static final int AT_ONCE = 8;
    private static final long LOOK_MILLIS = 20;

    private HubCheck() {}

    /** Tells how each trial went, and says whether all went well. */
    public static boolean run(HubConfig config, Optional<Database> database, Journal journal)
            throws InterruptedException {
        Channels channels = new Channels(new InService(config));
        Notice test = Notice.ofAlert(Alert.ofHub("test", Sentences.say("detail.check"), true), null, 0);
        Map<String, Trial> trials = new LinkedHashMap<>();
        AtomicReference<Rules> rules = new AtomicReference<>(Rules.SHIPPED);
        database.ifPresent(given -> trials.put("the database " + given, () -> rules.set(rulesOf(given))));
        Optional.ofNullable(config.mqtt())
                .ifPresent(server -> trials.put("the broker " + server, () -> tryBroker(server, config, journal)));
        Optional.ofNullable(config.ping())
                .ifPresent(ping -> trials.put("the ping", () -> channels.ping(ping.address())));
        List<Callable<Boolean>> jobs = new ArrayList<>();
        trials.forEach((name, trial) -> jobs.add(() -> attempt(name, trial, journal)));
        config.everyContact()
                .values()
                .forEach(contact ->
                        jobs.add(() -> attempt(contact.toString(), () -> channels.send(contact, test), journal)));
        List<String> unheard = config.homesWithoutContacts();
        unheard.forEach(
                home -> journal.tell("failed", "nobody would be told of an alarm in " + home + "; add contacts"));
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE, Threads.daemons("rowan-check"));
        try {
            boolean allWell = unheard.isEmpty();
            for (Future<Boolean> job : threads.invokeAll(jobs)) {
                allWell &= job.get();
            }
            for (Slip slip : Stream.concat(
                            config.slips().stream(), Objects.requireNonNull(rules.get()).slipsIn(config).stream())
                    .toList()) {
                journal.tell(slip.grave() ? "failed" : "warning", slip.text());
                allWell &= !slip.grave();
            }
            return allWell;
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        } finally {
            threads.shutdownNow();
        }
    }

    private static Rules rulesOf(Database database) throws IOException {
        Schema.install(database);
        try (Store store = new Store(database)) {
            return store.rules();
        } catch (Store.Failure e) {
            throw new IOException(Conversions.reason(e), e);
        }
    }

    private static void tryBroker(HubConfig.Server server, HubConfig config, Journal journal)
            throws IOException, InterruptedException {
        try (Broker broker = new Broker(server, config.clientId() + "-check", false)) {
            Probe probe = new Probe(broker, config.clientId());
            broker.connect(new Interpreter(config, journal).topics(), message -> {
                probe.hear(message);
                message.done().run();
            });
            probe.begin();
            while (!probe.isProven() && probe.hears()) {
                probe.send();
                Thread.sleep(LOOK_MILLIS);
            }
            if (!probe.isProven()) {
                throw new IOException(probe.advice());
            }
        }
    }

    private static boolean attempt(String name, Trial trial, Journal journal) throws InterruptedException {
        try {
            trial.run();
            journal.tell("ok", name);
            return true;
        } catch (IOException | BadInput e) {
            journal.tell("failed", name + ": " + Conversions.reason(e));
            return false;
        }
    }
}
