package dev.rowan.internal.hub.config;

import java.net.URI;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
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
        Duration arriveWithin,
        List<Slip> slips) {
    public static final Duration USUAL_ARRIVAL = Duration.ofMinutes(30);
    /** A broker or a mail server. The certificates, if there are any, are trusted instead of the system's. */
    public record Server(
            String host,
            int port,
            boolean tls,
            @Nullable String user,
            @Nullable Secret password,
            @Nullable Trust trust) {
        /** Whether both would be reached in the same way. */
        public static boolean isSame(@Nullable Server one, @Nullable Server other) {
            return Objects.equals(one == null ? null : one.way(), other == null ? null : other.way());
        }

        private List<Object> way() {
            return Arrays.asList(host, port, tls, user, password, trust == null ? null : trust.digest());
        }

        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    /** A home with its own contacts, or else the common ones. Its night runs from one time of day to another. */
    public record Home(
            String name,
            Past past,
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

    /** What the file says of a home's earlier name: that it {@code was} another, or that it is {@code fresh} although it has another's sensors. */
    public record Past(@Nullable String was, boolean fresh) {}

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
        return homes.stream()
                .filter(home -> home.name().equals(name))
                .findFirst()
                .or(() -> homes.stream()
                        .filter(home -> name.equals(home.past().was()))
                        .findFirst());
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

    /** The contact with this key, if they still hear of a home, or of the hub's own troubles. */
    public Optional<Contact> contact(String home, boolean ofHub, String key) {
        return (ofHub ? keepers() : contactsOf(home))
                .all().stream().filter(contact -> contact.key().equals(key)).findFirst();
    }

    /** The events that must alert at once, by their sensors' kinds. */
    public Set<String> alarms() {
        return homes.stream()
                .flatMap(home -> home.sensors().stream())
                .flatMap(sensor -> Optional.ofNullable(sensor.scale().kind()).flatMap(SensorKind::alarm).stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public List<String> homesWithoutContacts() {
        return homes.stream()
                .filter(home -> home.contacts().all().isEmpty())
                .map(Home::name)
                .toList();
    }

    /** All that is amiss in it, given the database's rules. The grave come first. */
    public List<Slip> slipsUnder(Rules rules) {
        return Stream.of(
                        slips.stream(),
                        rules.slipsIn(this).stream(),
                        homesWithoutContacts().stream()
                                .map(home -> new Slip(
                                        home,
                                        home + " has no contacts, so its alerts show only on the carer's page",
                                        false)))
                .flatMap(some -> some)
                .sorted(Comparator.comparing(Slip::grave).reversed())
                .toList();
    }

    /** Every contact once, by its key. */
    public Map<String, Contact> everyContact() {
        Map<String, Contact> all = new LinkedHashMap<>();
        Stream.concat(Stream.of(contacts), homes.stream().map(Home::contacts))
                .forEach(roster -> roster.all().forEach(contact -> all.putIfAbsent(contact.key(), contact)));
        return all;
    }
}
