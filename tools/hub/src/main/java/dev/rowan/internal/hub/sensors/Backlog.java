package dev.rowan.internal.hub.sensors;

import dev.rowan.internal.run.Wakeup;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The messages that wait to be stored. They keep their order while there are few. Behind a long queue, those that may be an alarm
 * go into an express lane instead, where each topic has its turn, so that no home can hold up another's SOS.
 */
final class Backlog {
    private static final int BATCH = 50;
    private static final int LONG_QUEUE = 10;

    /** Only messages that the broker does not wait to have confirmed can ever pile up beyond this. */
    private static final int MOST_WAITING = 50_000;

    private final Predicate<String> isUrgent;
    /** Each lane has its own, so that an ordinary message wakes one thread. */
    private final Wakeup plainCall = new Wakeup();

    private final Wakeup expressCall = new Wakeup();
    private final Deque<Message> plain = new ArrayDeque<>();
    private final Map<String, Deque<Message>> express = new LinkedHashMap<>();

    /** What each lane is storing now. One topic's messages are never in both, so they keep their order. */
    private List<Message> plainBatch = List.of();

    private List<Message> expressBatch = List.of();

    Backlog(Predicate<String> isUrgent) {
        this.isUrgent = isUrgent;
    }

    /** Says whether there was room. */
    synchronized boolean offer(Message message) {
        String topic = message.topic();
        boolean crowded = plain.size() + plainBatch.size() >= LONG_QUEUE;
        boolean hurries = express.containsKey(topic) || has(expressBatch, topic) || (crowded && isUrgent.test(topic));
        Deque<Message> queue = hurries ? express.computeIfAbsent(topic, this::takeOut) : plain;
        (hurries ? expressCall : plainCall).raise();
        return queue.size() < MOST_WAITING && queue.add(message);
    }

    private Deque<Message> takeOut(String topic) {
        Deque<Message> earlier = new ArrayDeque<>();
        plain.removeIf(message -> message.topic().equals(topic) && earlier.add(message));
        return earlier;
    }

    private static boolean has(List<Message> batch, String topic) {
        return batch.stream().anyMatch(message -> message.topic().equals(topic));
    }

    /** Says that the plain lane's last batch is done, and waits for the next. */
    List<Message> nextPlain() throws InterruptedException {
        return next(this::takePlain, plainCall);
    }

    private static List<Message> next(Supplier<List<Message>> take, Wakeup call) throws InterruptedException {
        List<Message> batch = take.get();
        while (batch.isEmpty()) {
            call.await(TimeUnit.SECONDS.toNanos(1));
            batch = take.get();
        }
        return batch;
    }

    private synchronized List<Message> takePlain() {
        if (!express.isEmpty()) {
            expressCall.raise();
        }
        plainBatch = Stream.generate(plain::remove)
                .limit(Math.min(BATCH, plain.size()))
                .toList();
        return plainBatch;
    }

    private Stream<String> freeTopics() {
        return express.keySet().stream().filter(topic -> !has(plainBatch, topic));
    }

    /** The same for the express lane, with one message of each topic. */
    List<Message> nextExpress() throws InterruptedException {
        return next(this::takeExpress, expressCall);
    }

    private synchronized List<Message> takeExpress() {
        List<Message> batch = new ArrayList<>();
        for (String topic : freeTopics().limit(LONG_QUEUE).toList()) {
            Deque<Message> queue = Objects.requireNonNull(express.remove(topic));
            batch.add(queue.remove());
            if (!queue.isEmpty()) {
                express.put(topic, queue);
            }
        }
        expressBatch = batch;
        return batch;
    }

    synchronized int size() {
        return plain.size()
                + plainBatch.size()
                + expressBatch.size()
                + express.values().stream().mapToInt(Deque::size).sum();
    }

    /** When the oldest message came that a lane is storing. */
    synchronized Optional<Instant> oldest() {
        return Stream.concat(plainBatch.stream(), expressBatch.stream())
                .map(Message::at)
                .min(Comparator.naturalOrder());
    }
}
