package dev.rowan.internal.hub;

import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.Schema;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.messages.Channels;
import dev.rowan.internal.hub.messages.Notice;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.sensors.Broker;
import dev.rowan.internal.hub.sensors.Interpreter;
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
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Tries everything that the hub's file names, beside any hub that is running. */
public final class HubCheck {
    private interface Trial {
        void run() throws IOException, InterruptedException;
    }

    private static final int AT_ONCE = 8;

    private HubCheck() {}

    /** Tells how each trial went, and says whether all went well. */
    public static boolean run(HubConfig config, Optional<Database> database, Journal journal)
            throws InterruptedException {
        Channels channels = new Channels(config);
        Notice test = Notice.ofAlert(Alert.ofHub("test", Sentences.say("detail.check"), true), null, 0);
        Map<String, Trial> trials = new LinkedHashMap<>();
        database.ifPresent(given -> trials.put("the database " + given, () -> Schema.install(given)));
        Optional.ofNullable(config.mqtt())
                .ifPresent(server -> trials.put("the broker " + server, () -> {
                    try (Broker broker = new Broker(server, config.clientId() + "-check", false)) {
                        broker.connect(new Interpreter(config, journal).topics(), message -> message.done()
                                .run());
                    }
                }));
        Optional.ofNullable(config.ping())
                .ifPresent(ping -> trials.put("the ping", () -> channels.ping(ping.address())));
        List<Callable<Boolean>> jobs = new ArrayList<>();
        trials.forEach((name, trial) -> jobs.add(() -> attempt(name, trial, journal)));
        config.everyContact()
                .values()
                .forEach(contact ->
                        jobs.add(() -> attempt(contact.toString(), () -> channels.send(contact, test), journal)));
        List<String> unheard = Hub.homesWithoutContacts(config);
        unheard.forEach(
                home -> journal.tell("failed", "nobody would be told of an alarm in " + home + "; add contacts"));
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE, Threads.daemons("rowan-check"));
        try {
            boolean allWell = unheard.isEmpty();
            for (Future<Boolean> job : threads.invokeAll(jobs)) {
                allWell &= job.get();
            }
            return allWell;
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        } finally {
            threads.shutdownNow();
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
