package dev.rowan.internal.hub.outage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Records;
import dev.rowan.internal.hub.model.Step;
import dev.rowan.internal.value.Json;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The incidents that the hub knows of by itself, and which of them hold something that the database does not have yet. All that
 * changes one is a reading or a record from the spool, so a hub that restarts gets them back by reading that again.
 */
final class Ledger {
    private final InService file;
    private final InstantSource clock;
    private final Map<Long, Emergency> byId = new LinkedHashMap<>();

    /** The presses and records that the database does not have, by their ids. */
    private final Map<String, Emergency> unstored = new HashMap<>();

    private JsonNode zones = Json.object();

    Ledger(InService file, InstantSource clock) {
        this.file = file;
        this.clock = clock;
    }

    void learnZones(JsonNode byHome) {
        zones = byHome;
    }

    List<Emergency> all() {
        return List.copyOf(byId.values());
    }

    Optional<Emergency> find(long id) {
        return Optional.ofNullable(byId.get(id));
    }

    void put(Emergency emergency) {
        byId.put(emergency.id(), emergency);
    }

    void remove(Emergency emergency) {
        byId.remove(emergency.id());
        unstored.values().removeIf(emergency::equals);
    }

    /** Whether it holds something that the database does not have. */
    boolean isAhead(Emergency emergency) {
        return unstored.containsValue(emergency);
    }

    /** Notes a record that has been carried out already. */
    void awaitStoring(Emergency emergency, JsonNode record) {
        unstored.put(record.path("id").asText(), emergency);
    }

    /** Carries out readings and records that the database does not have. One that is known already changes nothing. */
    void read(JsonNode readings) {
        // A copy may lie behind the press that made the hub take its incident over.
        readings.forEach(record -> Records.find(record.path("copy"), Incident.class)
                .ifPresent(copy -> byId.putIfAbsent(copy.id(), new Emergency(copy))));
        readings.forEach(this::readOne);
    }

    private void readOne(JsonNode reading) {
        if (reading.has("concerns")) {
            replay(reading);
        } else if (reading.has("acknowledges")) {
            Step step = Step.of(Step.What.ACKNOWLEDGE, reading.path("who").asText(), null, Integer.MAX_VALUE)
                    .doneAt(clock.instant());
            Optional.ofNullable(unstored.get(reading.path("acknowledges").asText()))
                    .ifPresent(emergency -> emergency.apply(step));
        } else {
            alarmsIn(reading).forEach((press, field) -> {
                if (!unstored.containsKey(press)) {
                    raise(press, reading, field, any -> true);
                }
            });
        }
    }

    private void replay(JsonNode record) {
        if (unstored.containsKey(record.path("id").asText())) {
            return;
        }
        Optional.ofNullable(unstored.get(record.at("/concerns/presses/0").asText()))
                .or(() -> find(record.at("/concerns/id").asLong()))
                .ifPresent(emergency -> {
                    Records.find(record.path("step"), Step.class).ifPresent(emergency::apply);
                    Records.find(record.path("message"), Delivery.class).ifPresent(emergency::note);
                    awaitStoring(emergency, record);
                });
    }

    /** The database has it now. */
    void stored(JsonNode reading) {
        unstored.remove(reading.path("id").asText());
        alarmsIn(reading).keySet().forEach(unstored::remove);
    }

    /** The database will never have it. Its alarms stay with the hub, and must not hide an incident of the database's. */
    void refused(JsonNode reading) {
        unstored.remove(reading.path("id").asText());
        alarmsIn(reading).forEach((press, field) -> {
            if (!unstored.containsKey(press) || unstored.get(press).id() > 0) {
                raise(press, reading, field, emergency -> emergency.id() < 0);
            }
        });
    }

    /** By the message ids under which the database will have their events. */
    static Map<String, JsonNode> alarmsIn(JsonNode reading) {
        Map<String, JsonNode> alarms = new LinkedHashMap<>();
        for (JsonNode field : reading.path("fields")) {
            if (field.path("alarm").asBoolean()) {
                alarms.put(
                        String.join(
                                " ",
                                reading.path("id").asText(),
                                field.path("name").asText(),
                                field.path("event").asText()),
                        field);
            }
        }
        return alarms;
    }

    private void raise(String press, JsonNode reading, JsonNode field, Predicate<Emergency> mayJoin) {
        String home = reading.path("home").asText();
        Instant at = Instant.parse(reading.path("at").asText());
        Alert alert = Alert.own(
                freeId(at),
                field.path("alert").asText(),
                home,
                "no robot can be sent, because the database is away",
                true,
                at,
                zoneOf(home),
                field.path("payload"));
        List<HubConfig.Resident> residents =
                file.config().home(home).map(HubConfig.Home::residents).orElse(List.of());
        Optional<String> own = withOwnRoom(residents, alert);
        Optional<Emergency> live = byId.values().stream()
                .filter(mayJoin)
                .filter(emergency -> {
                    Incident incident = emergency.incident();
                    return incident.home().equals(home)
                            && !incident.test()
                            && incident.state() != Incident.State.CLOSED
                            && own.equals(Optional.ofNullable(incident.own() ? incident.resident() : null));
                })
                .reduce((earlier, later) -> later);
        live.ifPresent(emergency -> emergency.add(alert, press));
        String resident = own.orElse(residents.size() == 1 ? residents.get(0).name() : null);
        Emergency emergency = live.orElseGet(() -> Emergency.open(alert, press, resident, own.isPresent(), at));
        put(emergency);
        unstored.put(press, emergency);
    }

    private static Optional<String> withOwnRoom(List<HubConfig.Resident> residents, Alert alert) {
        List<HubConfig.Resident> roomed =
                residents.stream().filter(resident -> resident.room() != null).toList();
        return Stream.concat(
                        roomed.stream().filter(resident -> resident.name().equalsIgnoreCase(alert.name())),
                        roomed.stream()
                                .filter(resident ->
                                        alert.room() != null && alert.room().equalsIgnoreCase(resident.room())))
                .map(HubConfig.Resident::name)
                .findFirst();
    }

    /** Ids below zero cannot be mistaken for the database's. They come from the time, so that a restart gives the same ones. */
    long freeId(Instant at) {
        long id = -Math.max(1, at.toEpochMilli());
        while (byId.containsKey(id)) {
            id--;
        }
        return id;
    }

    private ZoneId zoneOf(String home) {
        return file.config()
                .home(home)
                .map(HubConfig.Home::zone)
                .orElseGet(() -> Alert.zoneNamed(zones.path(home).asText(null)));
    }
}
