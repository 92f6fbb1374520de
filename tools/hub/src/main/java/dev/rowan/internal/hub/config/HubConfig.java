package dev.rowan.internal.hub.config;

import java.net.URI;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the hub's file says.
 *
 * @param address where links in messages point
 * @param contacts for every home that lists none of its own
 * @param discovery Home Assistant's discovery prefix, or null to publish nothing for it
 * @param arriveWithin after which an incident that was taken, and is not closed, rings again
 */
public record HubConfig(
        @Nullable Server mqtt,
        String clientId,
        @Nullable String discovery,
        @Nullable URI address,
        @Nullable Server mail,
        String mailFrom,
        Roster contacts,
        List<Home> homes,
        List<Carer> carers,
        @Nullable Ping ping,
        Duration arriveWithin) {
    public static final Duration USUAL_ARRIVAL = Duration.ofMinutes(30);
    /** A broker or a mail server. The certificates, if there are any, are trusted instead of the system's. */
    public record Server(
            String host,
            int port,
            boolean tls,
            @Nullable String user,
            @Nullable Secret password,
            @Nullable Trust trust) {
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    /** A home with its own contacts, or else the common ones. Its night runs from one time of day to another. */
    public record Home(
            String name,
            @Nullable ZoneId zone,
            Roster contacts,
            List<Resident> residents,
            List<Sensor> sensors,
            List<Light> lights,
            LocalTime dusk,
            LocalTime dawn) {
        public boolean isNightAt(LocalTime time) {
            boolean afterDusk = !time.isBefore(dusk);
            return dusk.isBefore(dawn) ? (afterDusk && time.isBefore(dawn)) : (afterDusk || time.isBefore(dawn));
        }
    }

    /** With a room of her own, she has incidents of her own. */
    public record Resident(String name, @Nullable String room) {}

    public record Light(
            String topic,
            @Nullable String room,
            String on,
            String off,
            @Nullable String stateTopic) {}

    /** Someone who may log in to the page. No homes means all. */
    public record Carer(String name, Secret password, List<String> homes) {}

    /** An outside address that expects a request every so often. */
    public record Ping(URI address, Duration every) {}

    public Optional<Home> home(String name) {
        return homes.stream().filter(home -> home.name().equals(name)).findFirst();
    }

    public Roster contactsOf(String home) {
        return home(home).map(Home::contacts).orElse(contacts);
    }

    /** Who hears of the hub's own troubles: the common contacts, or without any, those who come first for each home. */
    public Roster keepers() {
        return contacts.all().isEmpty()
                ? new Roster(
                        homes.stream()
                                .flatMap(home -> home.contacts().all().stream().filter(home.contacts()::isFirst))
                                .map(Contact::atOnce)
                                .distinct()
                                .toList(),
                        contacts.pause())
                : contacts;
    }

    /** Every contact once, by its key. */
    public Map<String, Contact> everyContact() {
        Map<String, Contact> all = new LinkedHashMap<>();
        Stream.concat(Stream.of(contacts), homes.stream().map(Home::contacts))
                .forEach(roster -> roster.all().forEach(contact -> all.putIfAbsent(contact.key(), contact)));
        return all;
    }
}
