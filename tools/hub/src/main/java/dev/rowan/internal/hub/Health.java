package dev.rowan.internal.hub;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.messages.Channels;
import dev.rowan.internal.hub.messages.Post;
import dev.rowan.internal.hub.sensors.Broker;
import dev.rowan.internal.hub.sensors.Intake;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import java.io.IOException;
import java.util.Optional;

/** How the hub itself is doing, for whatever watches it from outside. */
record Health(Heartbeat heartbeat, Optional<Broker> broker, Intake intake, Post post, Store counting) {
    /** The state of a link to the broker, as the database names it. */
    static String linkTo(Optional<Broker> broker) {
        return broker.map(link -> link.isUp() ? "up" : "down").orElse("none");
    }

    /** Whoever waits for the ping is to raise the alarm also for a hub that runs but cannot do its work. */
    Thread keepPinging(Channels channels, HubConfig.Ping ping, Journal journal) {
        return Threads.repeat("rowan-ping", journal, () -> {
            try {
                if (trouble().isEmpty()) {
                    channels.ping(ping.address());
                }
            } catch (IOException e) {
                journal.tell("warning", "the ping failed: " + e.getMessage());
            }
            Thread.sleep(ping.every().toMillis());
        });
    }

    Optional<String> trouble() {
        return !heartbeat.isUp()
                ? Optional.of("the database is away")
                : Optional.of("the MQTT broker is out of reach")
                        .filter(unused -> heartbeat.mayRead() && linkTo(broker).equals("down"));
    }

    String metrics() {
        Metrics metrics = new Metrics()
                .add("database_up", heartbeat.isUp() ? 1 : 0, "Whether the database answers.")
                .add(
                        "broker_connected",
                        linkTo(broker).equals("up") ? 1 : 0,
                        "Whether this hub is the one that reads from the broker.")
                .add("messages_total", intake.received(), "MQTT messages received.")
                .add(
                        "messages_refused_total",
                        intake.refused(),
                        "MQTT messages that were too large, too many or unreadable.")
                .add("deliveries_sent_total", post.sent(), "Messages that a contact's server took.")
                .add("delivery_failures_total", post.failed(), "Attempts that failed.");
        try {
            JsonNode counts = counting.counts();
            return metrics.add(
                            "open_alarms",
                            counts.path("alarms").asLong(),
                            "Urgent alerts that nobody has acknowledged.")
                    .add("open_incidents", counts.path("incidents").asLong(), "Incidents that are not closed.")
                    .add("open_faults", counts.path("faults").asLong(), "Open maintenance alerts.")
                    .add(
                            "oldest_alarm_seconds",
                            counts.path("oldest").asDouble(),
                            "The age of the oldest open urgent alert.")
                    .add(
                            "deliveries_failing",
                            counts.path("failing").asLong(),
                            "Deliveries of open alerts whose last attempt failed.")
                    .toString();
        } catch (Store.Failure e) {
            return metrics.toString();
        }
    }
}
