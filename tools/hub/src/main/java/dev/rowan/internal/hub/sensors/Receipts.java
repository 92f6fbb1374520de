package dev.rowan.internal.hub.sensors;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Tells the broker that messages are safe in the order in which they came, as MQTT demands, whichever was stored first. */
final class Receipts {
    private final Deque<Message> unconfirmed = new ArrayDeque<>();
    private final Set<Message> safe = Collections.newSetFromMap(new IdentityHashMap<>());

    synchronized void expect(Message message) {
        if (message.packet() != 0) {
            unconfirmed.add(message);
        }
    }

    synchronized void confirm(List<Message> messages) {
        messages.stream().filter(message -> message.packet() != 0).forEach(safe::add);
        while (!unconfirmed.isEmpty() && safe.remove(unconfirmed.peek())) {
            unconfirmed.remove().done().run();
        }
    }
}
