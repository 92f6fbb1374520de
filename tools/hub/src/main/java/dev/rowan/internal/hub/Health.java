package dev.rowan.internal.hub;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.config.Slip;
import dev.rowan.internal.hub.messages.Channels;
import dev.rowan.internal.hub.messages.Post;
import dev.rowan.internal.hub.model.Beat;
import dev.rowan.internal.hub.page.Condition;
import dev.rowan.internal.hub.sensors.Intake;
import dev.rowan.internal.hub.sensors.Interpreter;
import dev.rowan.internal.hub.sensors.Keeper;
import dev.rowan.internal.hub.sensors.Probe;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.hub.words.Sentences;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.web.Account;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gathers the one answer to whether an alarm would get through. */
record Health(
        InService file,
        Heartbeat heartbeat,
        BrokerLink link,
        Parts parts,
        Supplier<Optional<String>> fileTrouble,
        Store counting)
        implements Condition {
    /** The parts that an alarm passes. */
    record Parts(BooleanSupplier mayRead, Interpreter interpreter, Intake intake, Keeper keeper, Post post) {}

    /** Whoever waits for the ping is to raise the alarm also for a hub that runs but cannot do its work. */
    Thread keepPinging(Channels channels, Journal journal) {
        return Threads.repeat("rowan-ping", journal, () -> {
            HubConfig.Ping ping = file.config().ping();
            try {
                if (ping != null && troubles(Account.UNNAMED).isEmpty()) {
                    channels.ping(ping.address());
                }
            } catch (IOException e) {
                journal.tell("warning", "the ping failed: " + e.getMessage());
            }
            long due = System.nanoTime()
                    + (ping == null ? Long.MAX_VALUE / 2 : ping.every().toNanos());
            while (System.nanoTime() - due < 0
                    && Objects.equals(ping, file.config().ping())) {
                TimeUnit.NANOSECONDS.sleep(Math.min(due - System.nanoTime(), TimeUnit.SECONDS.toNanos(1)));
            }
        });
    }

    @Override
    public List<String> troubles(Account reader) {
        Beat.Deafness known = heartbeat.isUp() ? heartbeat.latest().deafness() : Beat.Deafness.NONE;
        boolean deaf = parts.mayRead().getAsBoolean() ? link.state().equals("down") : known.brokerLost();
        // A file with no contact at all is meant for the page alone.
        List<String> alone = file.config().keepers().all().isEmpty()
                ? List.of()
                : file.config().homesWithoutContacts();
        Map<String, Boolean> checks = new LinkedHashMap<>();
        checks.put("database", !heartbeat.isUp());
        checks.put("refused", heartbeat.refusal().isPresent());
        checks.put(link.isConnected() ? "muted" : "broker", deaf);
        checks.put("intake", parts.intake().isStalled());
        checks.put("disk", parts.keeper().diskFails());
        checks.put("bridge", known.unheard().stream().anyMatch(reader::mayReach));
        checks.put("contacts", known.unreachable().stream().anyMatch(reader::mayReach));
        checks.put("no_contacts", alone.stream().anyMatch(reader::mayReach));
        return checks.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(check -> Sentences.say("deaf." + check.getKey()))
                .toList();
    }

    @Override
    public List<Slip> slips(Account reader) {
        HubConfig config = file.config();
        List<Slip> slips = new ArrayList<>();
        fileTrouble
                .get()
                .or(heartbeat::refusal)
                .ifPresent(reason -> slips.add(
                        reader.scope().isEmpty()
                                ? new Slip("", Sentences.say("slip.file", "reason", reason), true)
                                : new Slip("", Sentences.say("slip.file_unnamed"), true)));
        if (link.isProbeBlocked() && reader.scope().isEmpty()) {
            slips.add(new Slip("", Sentences.say("slip.probe", "topic", Probe.topicOf(config.clientId())), false));
        }
        Stream.of(
                        config.slipsUnder(heartbeat.latest().rules()),
                        parts.interpreter().oddities())
                .flatMap(Collection::stream)
                .filter(slip -> reader.mayReach(slip.home()))
                .forEach(slips::add);
        return slips;
    }

    @Override
    public String metrics() {
        Metrics metrics = new Metrics()
                .add(
                        "healthy",
                        troubles(Account.UNNAMED).isEmpty() ? 1 : 0,
                        "Whether an alarm would get through, as /healthz says.")
                .add("database_up", heartbeat.isUp() ? 1 : 0, "Whether the database answers.")
                .add(
                        "broker_connected",
                        link.state().equals("up") ? 1 : 0,
                        "Whether this hub is the one that reads from the broker.")
                .add("messages_total", parts.intake().received(), "MQTT messages received.")
                .add("messages_waiting", parts.intake().waiting(), "MQTT messages that are not stored yet.")
                .add(
                        "messages_refused_total",
                        parts.intake().refused(),
                        "MQTT messages that were too large, too many or unreadable.")
                .add("deliveries_sent_total", parts.post().sent(), "Messages that a contact's server took.")
                .add("delivery_failures_total", parts.post().failed(), "Attempts that failed.");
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
