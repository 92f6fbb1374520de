package dev.rowan.internal.hub.messages;

import dev.rowan.internal.db.Database;
import dev.rowan.internal.hub.config.Contact;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.run.Wakeup;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/** Sends the deliveries that the database says are due, and tells it how each went. */
public final class Dispatcher implements AutoCloseable {
    private static final long EVERY_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A burst of alerts then takes one look, and the sending of the first goes before it. */
    private static final long GATHER_MILLIS = 20;

    /** Hears of each message about an incident, when it sets out and when it is known how it went. */
    public interface Witness {
        void saw(Incident incident, Delivery delivery);
    }

    private final InService file;
    private final UnaryOperator<String> linkOf;
    private final Post post;
    private final Witness witness;
    private final Store asking;
    private final Store settling;
    private final Set<Long> underWay = ConcurrentHashMap.newKeySet();
    private final Wakeup nudge = new Wakeup();

    /** The links are made from their tokens. */
    public Dispatcher(InService file, Database database, Post post, UnaryOperator<String> linkOf, Witness witness) {
        this.file = file;
        this.post = post;
        this.linkOf = linkOf;
        this.witness = witness;
        asking = new Store(database);
        settling = new Store(database);
    }

    /** Waits for a second or a nudge, and then sends what is due, unless the database has yet to hear what happened while it was away. */
    public void look(BooleanSupplier catchingUp) throws InterruptedException {
        if (nudge.await(EVERY_NANOS)) {
            Thread.sleep(GATHER_MILLIS);
        }
        try {
            List<Store.Due> due = catchingUp.getAsBoolean() ? List.of() : asking.dueDeliveries();
            deliver(due);
            if (!due.isEmpty()) {
                nudge();
            }
        } catch (Store.Failure e) {
            // The heartbeat reports an absent database. Anything else would silence every alert, and must be heard of.
            if (!e.isOutage()) {
                throw new IllegalStateException(e);
            }
        }
    }

    public void nudge() {
        nudge.raise();
    }

    public void deliver(List<Store.Due> deliveries) {
        for (Store.Due due : deliveries) {
            Delivery delivery = due.delivery();
            Contact contact = file.contact(delivery.key()).orElse(null);
            if (contact == null) {
                settle(due, Optional.of("this contact is no longer in the hub's file"));
            } else if (underWay.add(delivery.id())) {
                post.send(contact, noticeOf(due, contact), failure -> settle(due, failure));
                due.incident().ifPresent(incident -> witness.saw(incident, delivery));
            }
        }
    }

    private Notice noticeOf(Store.Due due, Contact contact) {
        String link = linkOf.apply(due.delivery().token());
        return due.incident()
                .map(incident -> Notice.ofIncident(incident, contact, due.delivery(), link))
                .orElseGet(() -> Notice.ofAlert(
                        due.alert().orElseThrow(), link, due.delivery().round()));
    }

    private void settle(Store.Due due, Optional<String> failure) {
        due.incident()
                .ifPresent(incident -> witness.saw(incident, due.delivery().settled(Instant.now(), failure)));
        try {
            settling.settle(due.delivery().id(), failure.orElse(null));
        } catch (Store.Failure e) {
            // Its claim runs out, and it is sent again.
            settling.close();
        } finally {
            underWay.remove(due.delivery().id());
        }
    }

    @Override
    public void close() {
        asking.close();
        settling.close();
    }
}
