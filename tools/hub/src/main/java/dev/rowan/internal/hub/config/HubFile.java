package dev.rowan.internal.hub.config;

import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.yaml.YamlValue;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads the hub's file. Every complaint names the line and a way out. */
public final class HubFile {
    /** Zigbee2MQTT's battery devices report at least once in 25 hours. */
    /** Enough for some 5,000 homes, and few enough for a small computer. */
    private static final int MOST_VALUES = 400_000;

    private static final int SHORTEST_PASSWORD = 12;
    private static final Map<String, Integer> PORTS =
            Map.of("tcp", 1883, "mqtt", 1883, "ssl", 8883, "tls", 8883, "mqtts", 8883, "smtp", 25, "smtps", 465);

    private final YamlValue root;
    private final Map<String, String> environment;
    private final List<Slip> slips = new ArrayList<>();
    private final Map<String, String> homeOfTopic = new HashMap<>();

    private HubFile(YamlValue root, Map<String, String> environment) {
        this.root = root.allowing(
                "mqtt", "address", "mail", "contacts", "again_after", "homes", "carers", "ping", "arrive_within");
        this.environment = environment;
    }

    public static HubConfig read(Path file, Map<String, String> environment) {
        return new HubFile(YamlValue.read(file, MOST_VALUES), environment).config();
    }

    private HubConfig config() {
        Optional<YamlValue> mqtt = root.find("mqtt")
                .map(value -> withSecret(value, "password", "url", "user", "ca", "client_id", "discovery"));
        Optional<YamlValue> mail =
                root.find("mail").map(value -> withSecret(value, "password", "url", "user", "ca", "from"));
        Roster common = roster(root, new Roster(List.of(), null));
        List<HubConfig.Home> homes = distinct(root.items("homes"), value -> home(value, common), HubConfig.Home::name);
        String discovery = mqtt.flatMap(value -> value.find("discovery"))
                .map(Values::topic)
                .orElse("homeassistant");
        return new HubConfig(
                mqtt.map(value -> server(value, "tcp", "ssl", "mqtt", "mqtts", "tls"))
                        .orElse(null),
                mqtt.flatMap(value -> value.find("client_id"))
                        .map(Values::topic)
                        .orElse("rowan-hub"),
                switch (Sensor.stateOf(discovery)) {
                    case "false" -> null;
                    case "true" -> "homeassistant";
                    default -> discovery;
                },
                root.find("address")
                        .map(value -> Values.address(value, "https", "http"))
                        .orElse(null),
                mail.map(value -> server(value, "smtp", "smtps")).orElse(null),
                mail.map(value -> Values.mailbox(value.get("from"))).orElse(""),
                common,
                homes,
                distinct(root.items("carers"), value -> carer(value, homes), carer -> carer.name()
                        .toLowerCase(Locale.ROOT)),
                root.find("ping").map(HubFile::ping).orElse(null),
                root.find("arrive_within").map(Values::period).orElse(HubConfig.USUAL_ARRIVAL),
                List.copyOf(slips));
    }

    private static <T> List<T> distinct(
            List<YamlValue> items, Function<YamlValue, T> reader, Function<T, String> name) {
        Set<String> seen = new HashSet<>();
        return items.stream()
                .map(item -> {
                    T value = reader.apply(item);
                    if (!seen.add(name.apply(value))) {
                        throw item.complaint("'" + name.apply(value) + "' is given twice; remove or rename one");
                    }
                    return value;
                })
                .toList();
    }

    private static YamlValue withSecret(YamlValue value, String secret, String... keys) {
        value.find(secret).ifPresent(given -> {
            throw given.complaint("a " + secret + " does not belong in this file; name an environment variable in "
                    + secret + "_env, or a file in " + secret + "_file");
        });
        return value.allowing(Stream.concat(Stream.of(keys), Stream.of(secret + "_env", secret + "_file"))
                .toArray(String[]::new));
    }

    private HubConfig.Server server(YamlValue value, String... schemes) {
        URI url = Values.address(value.get("url"), schemes);
        boolean tls = Set.of("ssl", "tls", "mqtts", "smtps").contains(url.getScheme());
        Optional<Secret> password = Secret.in(value, "password", environment);
        if (!tls && value.find("ca").isPresent() && !url.getScheme().equals("smtp")) {
            throw value.get("ca").complaint("'ca' is for an encrypted connection; start the url with ssl://");
        }
        return new HubConfig.Server(
                url.getHost(),
                url.getPort() < 0 ? PORTS.getOrDefault(url.getScheme(), 0) : url.getPort(),
                tls,
                password.isPresent()
                        ? value.get("user").text()
                        : value.find("user").map(YamlValue::text).orElse(null),
                password.orElse(null),
                value.find("ca").map(Trust::read).orElse(null));
    }

    private Roster roster(YamlValue owner, Roster otherwise) {
        List<Contact> contacts = new ArrayList<>();
        if (owner.blanks().containsKey("contacts") && !otherwise.all().isEmpty()) {
            slips.add(new Slip(
                    Values.name(owner.get("name")),
                    owner.file().getFileName() + ":" + owner.line()
                            + ": this home's 'contacts' is blank, so its alarms go to the common contacts; list some, or remove the key",
                    false));
        }
        for (YamlValue item : owner.items("contacts")) {
            for (Contact contact : contactsIn(item)) {
                if (contacts.stream().anyMatch(other -> other.key().equals(contact.key()))) {
                    throw item.complaint(
                            contact + " is given twice; remove one, since every round starts again by itself");
                }
                contacts.add(contact);
            }
        }
        return new Roster(
                contacts.isEmpty() ? otherwise.all() : contacts,
                owner.find("again_after").map(Values::period).orElse(otherwise.pause()));
    }

    private List<Contact> contactsIn(YamlValue item) {
        List<String> channels = Stream.of(Contact.Channel.values())
                .map(Contact.Channel::toString)
                .toList();
        withSecret(
                item,
                "token",
                Stream.concat(Stream.of("name", "after", "updates"), channels.stream())
                        .toArray(String[]::new));
        Secret token = Secret.in(item, "token", environment).orElse(null);
        if (token != null && !token.value().matches("[ -~]+")) {
            throw item.complaint("the token has characters that a header cannot hold; copy it again");
        }
        Duration after = item.find("after").map(Values::duration).orElse(Duration.ZERO);
        boolean updates = item.find("updates").map(Values::flag).orElse(false);
        if (item.find("updates").isPresent() && item.find("webhook").isEmpty()) {
            throw item.get("updates").complaint("'updates' is for a webhook, since people always get them; remove it");
        }
        List<Contact> ways = Stream.of(Contact.Channel.values())
                .flatMap(channel -> item.find(channel.toString()).stream()
                        .map(value -> new Contact(
                                Values.name(item.get("name")),
                                channel,
                                addressOf(channel, value),
                                token,
                                after,
                                updates || channel != Contact.Channel.WEBHOOK)))
                .toList();
        if (ways.isEmpty()) {
            throw item.complaint("this contact cannot be reached; give "
                    + String.join(", ", channels).replaceFirst(", (\\w+)$", " or $1"));
        }
        return ways;
    }

    private String addressOf(Contact.Channel channel, YamlValue value) {
        return switch (channel) {
            case MAIL -> mailbox(value);
            case WEBHOOK -> Values.address(value, "https", "http").toString();
            case NTFY -> topic(value);
        };
    }

    private String mailbox(YamlValue value) {
        if (root.find("mail").isEmpty()) {
            throw value.complaint(
                    "there is no mail server; add `mail: {url: \"smtp://HOST\", from: ADDRESS}` at the top");
        }
        return Values.mailbox(value);
    }

    private static String topic(YamlValue value) {
        URI address = Values.address(value, "https", "http");
        if (!address.getPath().matches(".*/[-\\w]{1,64}/?")) {
            throw value.complaint(
                    "an ntfy address ends in its topic, of letters, digits, - and _; write it like https://HOST/TOPIC");
        }
        return address.toString();
    }

    private HubConfig.Home home(YamlValue value, Roster common) {
        value.allowing(
                "name",
                "time_zone",
                "contacts",
                "again_after",
                "sensors",
                "lights",
                "night",
                "resident",
                "residents",
                "was",
                "new");
        if (root.find("mqtt").isEmpty()
                && !(value.items("sensors").isEmpty() && value.items("lights").isEmpty())) {
            throw value.complaint(
                    "sensors and lights need a broker; add `mqtt: {url: \"tcp://HOST:1883\"}` at the top");
        }
        Optional<YamlValue> night = value.find("night").map(hours -> hours.allowing("from", "until"));
        String name = Values.name(value.get("name"));
        List<Sensor> sensors = value.items("sensors").stream()
                .map(item -> sensor(
                        item,
                        name,
                        value.find("resident").filter(one -> !one.isMap()).map(Values::name)))
                .toList();
        return new HubConfig.Home(
                name,
                new HubConfig.Past(
                        value.find("was").map(Values::name).orElse(null),
                        value.find("new").map(Values::flag).orElse(false)),
                value.find("time_zone").map(Values::zone).orElse(null),
                roster(value, common),
                residents(value, sensors),
                sensors,
                value.items("lights").stream().map(HubFile::light).toList(),
                night.map(hours -> Values.time(hours.get("from"))).orElse(LocalTime.of(17, 0)),
                night.map(hours -> Values.time(hours.get("until"))).orElse(LocalTime.of(8, 0)));
    }

    /** If the home names none, they are whoever its sensors' payloads name. */
    private static List<HubConfig.Resident> residents(YamlValue home, List<Sensor> sensors) {
        if (home.find("resident").isPresent() && home.find("residents").isPresent()) {
            throw home.get("resident")
                    .complaint("this home has both 'resident' and 'residents'; list everyone under 'residents'");
        }
        List<HubConfig.Resident> named = distinct(
                home.find("resident").map(List::of).orElseGet(() -> home.items("residents")),
                value -> value.isMap()
                        ? new HubConfig.Resident(
                                Values.name(value.allowing("name", "room").get("name")),
                                value.find("room").map(Values::name).orElse(null))
                        : new HubConfig.Resident(Values.name(value), null),
                HubConfig.Resident::name);
        return named.isEmpty()
                ? sensors.stream()
                        .map(sensor -> sensor.payload().path("name").asText(""))
                        .filter(name -> !name.isBlank())
                        .distinct()
                        .map(name -> new HubConfig.Resident(name, null))
                        .toList()
                : named;
    }

    private Sensor sensor(YamlValue value, String home, Optional<String> resident) {
        Sensor sensor = new SensorEntry(value, text -> slips.add(new Slip(home, text, true))).read(resident);
        if (!homeOfTopic.computeIfAbsent(sensor.topic(), topic -> home).equals(home)) {
            slips.add(new Slip(
                    home,
                    sensor.origin() + ": the topic '" + sensor.topic()
                            + "' is another home's too, so each message counts in both; correct one",
                    true));
        }
        return sensor;
    }

    private static HubConfig.Light light(YamlValue value) {
        value.allowing("topic", "room", "on", "off", "state");
        String topic = Values.topic(value.get("topic"));
        UnaryOperator<String> message = key -> value.find(key)
                .map(given -> given.isMap() ? Json.tree(given.plain()).toString() : given.text())
                .orElse(
                        topic.endsWith("/set")
                                ? Json.object()
                                        .put("state", key.toUpperCase(Locale.ROOT))
                                        .toString()
                                : key.toUpperCase(Locale.ROOT));
        return new HubConfig.Light(
                topic,
                value.find("room").map(Values::name).orElse(null),
                message.apply("on"),
                message.apply("off"),
                value.find("state")
                        .map(Values::topic)
                        .orElse(topic.endsWith("/set") ? topic.substring(0, topic.lastIndexOf('/')) : null));
    }

    private HubConfig.Carer carer(YamlValue value, List<HubConfig.Home> homes) {
        withSecret(value, "password", "name", "homes");
        List<String> known = homes.stream().map(HubConfig.Home::name).toList();
        Secret password = Secret.in(value, "password", environment)
                .filter(secret -> secret.value().length() >= SHORTEST_PASSWORD)
                .orElseThrow(() -> value.complaint("a carer needs a password of at least " + SHORTEST_PASSWORD
                        + " characters; name it in password_env or password_file"));
        if (value.blanks().containsKey("homes")
                || (value.find("homes").isPresent() && value.items("homes").isEmpty())) {
            throw value.complaint("this carer has no homes; list some, or leave 'homes' out for all");
        }
        return new HubConfig.Carer(
                Values.name(value.get("name")),
                password,
                value.items("homes").stream()
                        .map(home -> {
                            if (!known.contains(Values.name(home))) {
                                throw home.complaint("there is no home '" + home.text() + "' in this file"
                                        + Spelling.suggestOrList(home.text(), known));
                            }
                            return Values.name(home);
                        })
                        .toList());
    }

    private static HubConfig.Ping ping(YamlValue value) {
        YamlValue url = value.isMap() ? value.allowing("url", "every").get("url") : value;
        return new HubConfig.Ping(
                Values.address(url, "https", "http"),
                Optional.of(value)
                        .filter(YamlValue::isMap)
                        .flatMap(map -> map.find("every"))
                        .map(Values::period)
                        .orElse(Duration.ofMinutes(1)));
    }
}
