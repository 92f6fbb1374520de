package dev.rowan.internal.hub.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.Roster;
import dev.rowan.internal.hub.config.Sensor;
import dev.rowan.internal.value.Json;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The hub's file as the rows that the database keeps of it. */
final class Setup {
    private final ObjectNode file = Json.object();
    private final ArrayNode homes = file.putArray("homes");
    private final ArrayNode sensors = file.putArray("sensors");
    private final ArrayNode contacts = file.putArray("contacts");
    private final ArrayNode residents = file.putArray("residents");

    private Setup() {}

    static JsonNode of(HubConfig config) {
        Setup rows = new Setup();
        rows.add("everyone", null, config.contacts());
        rows.add("keepers", null, config.keepers());
        config.homes().forEach(home -> rows.add(home, config));
        rows.file.put("arrive_within", interval(config.arriveWithin())).set("alarms", Json.tree(config.alarms()));
        return rows.file.put("digest", rows.digest(config));
    }

    /** It leaves out what two hubs may well differ in: the order of things, comments, and how each reaches its servers. */
    private String digest(HubConfig config) {
        Stream<String> meanings = config.homes().stream()
                .flatMap(home -> home.sensors().stream().map(sensor -> Arrays.asList(
                                home.name(),
                                home.zone(),
                                sensor.topic(),
                                sensor.field(),
                                new TreeMap<>(sensor.events()),
                                sensor.mode(),
                                sensor.payload(),
                                sensor.fact(),
                                sensor.scale())
                        .toString()));
        String text = Stream.of(
                        Stream.of(sensors, contacts, residents)
                                .flatMap(JsonNode::valueStream)
                                .map(JsonNode::toString),
                        config.homes().stream().map(HubConfig.Home::name),
                        config.carers().stream().map(carer -> carer.name() + new TreeSet<>(carer.homes())),
                        Stream.of(config.arriveWithin().toString(), config.clientId()),
                        meanings)
                .flatMap(lines -> lines)
                .sorted()
                .collect(Collectors.joining("\n"));
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private void add(HubConfig.Home home, HubConfig config) {
        homes.addObject()
                .put("home", home.name())
                .put("zone", Objects.toString(home.zone(), null))
                .put("was", home.past().was())
                .put("new", home.past().fresh());
        home.residents().forEach(resident -> residents
                .addObject()
                .put("home", home.name())
                .put("name", resident.name())
                .put("room", resident.room()));
        if (!home.contacts().equals(config.contacts())) {
            add("home", home.name(), home.contacts());
        }
        Map<String, List<Sensor>> devices = home.sensors().stream().collect(Collectors.groupingBy(Sensor::topic));
        home.sensors().forEach(sensor -> sensor.bridge().ifPresent(bridge -> devices.putIfAbsent(bridge, List.of())));
        devices.forEach((topic, values) -> sensors.addObject()
                .put("home", home.name())
                .put("topic", topic)
                .put("bridge", values.isEmpty())
                .put(
                        "silent_after",
                        values.stream()
                                .flatMap(sensor -> Stream.ofNullable(sensor.silentAfter()))
                                .min(Comparator.naturalOrder())
                                .map(Setup::interval)
                                .orElse(null)));
    }

    private void add(String audience, @Nullable String home, Roster roster) {
        roster.all().forEach(contact -> contacts.addObject()
                .put("audience", audience)
                .put("home", home)
                .put("key", contact.key())
                .put("name", contact.name())
                .put("channel", contact.channel().toString())
                .put("after", interval(contact.after()))
                .put("updates", contact.updates())
                .put("first", roster.isFirst(contact))
                .put("every", interval(roster.round())));
    }

    private static String interval(Duration duration) {
        return BigDecimal.valueOf(duration.toMillis(), 3) + " seconds";
    }
}
