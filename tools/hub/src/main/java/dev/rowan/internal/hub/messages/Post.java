package dev.rowan.internal.hub.messages;

import dev.rowan.internal.hub.config.Contact;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Conversions;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Sends in the background. Each contact of each home has a lane of its own for alarms, so that a dead one delays no other. */
public final class Post implements AutoCloseable {

    private final Channels channels;
    private final Journal journal;
    private final Lanes lanes = new Lanes();
    private final Map<List<?>, Pace> paces = new ConcurrentHashMap<>();
    private final Set<String> failing = ConcurrentHashMap.newKeySet();
    private final AtomicLong sent = new AtomicLong();
    private final AtomicLong failed = new AtomicLong();

    public Post(Channels channels, Journal journal) {
        this.channels = channels;
        this.journal = journal;
    }

    /** The handler is given why it failed, or nothing. A message that has waited too long for its lane fails untried, since it may be out of date. */
    public void send(Contact contact, Notice notice, Consumer<Optional<String>> onEnd) {
        Instant deadline = Pace.now().plus(Channels.TIMEOUT);
        lanes.run(laneOf(contact, notice), () -> {
            try {
                if (Pace.now().isAfter(deadline)) {
                    throw new IOException("earlier messages to the same address are still waiting for an answer");
                }
                paces.computeIfAbsent(limitOf(contact), unused -> new Pace())
                        .send(notice.urgent() && notice.round() == 0, deadline, () -> channels.send(contact, notice));
                sent.incrementAndGet();
                failing.remove(contact.key());
                onEnd.accept(Optional.empty());
                journal.tell("told", contact + ": " + notice.title());
            } catch (IOException | RuntimeException e) {
                failed.incrementAndGet();
                if (failing.add(contact.key())) {
                    journal.tell(
                            "warning",
                            contact + " could not be told: " + Conversions.reason(e) + "; the hub keeps trying");
                }
                onEnd.accept(Optional.of(Conversions.reason(e)));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** A whole block's maintenance may come at once, and can share its server's lane. */
    private static String laneOf(Contact contact, Notice notice) {
        return notice.urgent()
                ? contact.key() + notice.alert().home()
                : switch (contact.channel()) {
                    case MAIL -> "mail";
                    case NTFY, WEBHOOK -> "to " + URI.create(contact.address()).getAuthority();
                };
    }

    /** What shares a rate limit. ntfy counts all topics of one sender together. */
    private static List<?> limitOf(Contact contact) {
        return Arrays.asList(
                contact.channel() == Contact.Channel.NTFY
                        ? URI.create(contact.address()).getAuthority()
                        : contact.address(),
                contact.token());
    }

    public long sent() {
        return sent.get();
    }

    public long failed() {
        return failed.get();
    }

    @Override
    public void close() {
        lanes.close();
    }
}
