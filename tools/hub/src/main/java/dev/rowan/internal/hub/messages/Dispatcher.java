package dev.rowan.internal.hub.messages;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.hub.config.Contact;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.run.Wakeup;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** Sends the deliveries that the database says are due, and tells it how each went. */
public final class Dispatcher implements AutoCloseable {
    private static final long EVERY_NANOS = TimeUnit.SECONDS.toNanos(1);
    /** A burst of alerts then takes one look, and the sending of the first goes before it. */
    private static final long GATHER_MILLIS = 20;

    private final Map<String, Contact> contacts;
    private final UnaryOperator<String> linkOf;
    private final Post post;
    private final Store asking;
    private final Store settling;
    private final Set<Long> underWay = ConcurrentHashMap.newKeySet();
    private final Wakeup nudge = new Wakeup();
    private final Thread thread;

    /** The links are made from their tokens. */
    public Dispatcher(HubConfig config, Database database, Post post, UnaryOperator<String> linkOf, Journal journal) {
        contacts = config.everyContact();
        this.post = post;
        this.linkOf = linkOf;
        asking = new Store(database);
        settling = new Store(database);
        thread = Threads.repeat("rowan-dispatch", journal, this::look);
    }

    private void look() throws InterruptedException {
        if (nudge.await(EVERY_NANOS)) {
            Thread.sleep(GATHER_MILLIS);
        }
        try {
            JsonNode due = asking.dueDeliveries();
            deliver(due);
            if (!due.isEmpty()) {
                nudge();
            }
        } catch (Store.Failure e) {
            // The heartbeat reports an absent database. Anything else would silence every alert, and must be heard of.
            if (e.isRefusal()) {
                throw new IllegalStateException(e);
            }
        }
    }

    public void nudge() {
        nudge.raise();
    }

    public void deliver(JsonNode deliveries) {
        for (JsonNode delivery : deliveries) {
            long id = delivery.path("id").asLong();
            Contact contact = contacts.get(delivery.path("key").asText());
            if (contact == null) {
                settle(id, Optional.of("this contact is no longer in the hub's file"));
            } else if (underWay.add(id)) {
                post.send(
                        contact,
                        new Notice(
                                delivery.path("alert"),
                                linkOf.apply(delivery.path("token").asText()),
                                delivery.path("round").asInt()),
                        failure -> settle(id, failure));
            }
        }
    }

    private void settle(long delivery, Optional<String> failure) {
        try {
            settling.settle(delivery, failure.orElse(null));
        } catch (Store.Failure e) {
            // Its claim runs out, and it is sent again.
            settling.close();
        } finally {
            underWay.remove(delivery);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        asking.close();
        settling.close();
    }
}
