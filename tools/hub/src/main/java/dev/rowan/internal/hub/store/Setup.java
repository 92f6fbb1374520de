package dev.rowan.internal.hub.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.Roster;
import dev.rowan.internal.hub.config.Sensor;
import dev.rowan.internal.value.Json;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The hub's file as the rows that the database keeps of it. */
record Setup(ArrayNode homes, ArrayNode sensors, ArrayNode contacts, ArrayNode residents) {
    static Setup of(HubConfig config) {
        Setup rows = new Setup(
                Json.MAPPER.createArrayNode(),
                Json.MAPPER.createArrayNode(),
                Json.MAPPER.createArrayNode(),
                Json.MAPPER.createArrayNode());
        rows.add("everyone", null, config.contacts());
        rows.add("keepers", null, config.keepers());
        for (HubConfig.Home home : config.homes()) {
            rows.homes.addObject().put("home", home.name()).put("zone", Objects.toString(home.zone(), null));
            home.residents().forEach(resident -> rows.residents
                    .addObject()
                    .put("home", home.name())
                    .put("name", resident.name())
                    .put("room", resident.room()));
            if (!home.contacts().equals(config.contacts())) {
                rows.add("home", home.name(), home.contacts());
            }
            Map<String, List<Sensor>> devices = home.sensors().stream().collect(Collectors.groupingBy(Sensor::topic));
            home.sensors()
                    .forEach(sensor -> sensor.bridge().ifPresent(bridge -> devices.putIfAbsent(bridge, List.of())));
            devices.forEach((topic, values) -> rows.sensors
                    .addObject()
                    .put("home", home.name())
                    .put("topic", topic)
                    .put(
                            "silent_after",
                            values.stream()
                                    .flatMap(sensor -> Stream.ofNullable(sensor.silentAfter()))
                                    .min(Comparator.naturalOrder())
                                    .map(Setup::interval)
                                    .orElse(null)));
        }
        return rows;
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

    static String interval(Duration duration) {
        return BigDecimal.valueOf(duration.toMillis(), 3) + " seconds";
    }
}
