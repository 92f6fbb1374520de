package dev.rowan.internal.hub.config;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.yaml.YamlValue;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of single value in the hub's file. */
final class Values {
    private static final Pattern SPAN = Pattern.compile(
            "\\s*(\\d{1,6}(?:\\.\\d{1,3})?)\\s*(ms|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?)(?![a-z])\\s*");
    private static final Pattern CLOCK = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)");
    private static final Duration LONGEST = Duration.ofDays(366);
    private static final int LONGEST_NAME = 200;

    private Values() {}

    static Duration duration(YamlValue value) {
        String text = value.text().strip().toLowerCase(Locale.ROOT);
        Matcher part = SPAN.matcher(text);
        double millis = 0;
        int end = text.equals("0") ? 1 : 0;
        while (part.region(end, text.length()).lookingAt()) {
            String unit = part.group(2);
            millis += Double.parseDouble(part.group(1))
                    * (unit.equals("ms")
                            ? 1
                            : switch (unit.charAt(0)) {
                                case 's' -> 1e3;
                                case 'm' -> 60e3;
                                case 'h' -> 3600e3;
                                default -> 86_400e3;
                            });
            end = part.end();
        }
        if (end == 0 || end < text.length() || millis > LONGEST.toMillis()) {
            throw value.complaint("'" + value.text()
                    + "' is not a length of time up to a year; write it with its unit, such as 30s, 3m or 26h");
        }
        return Duration.ofMillis(Math.round(millis));
    }

    static Duration period(YamlValue value) {
        Duration period = duration(value);
        if (period.toSeconds() < 1) {
            throw value.complaint("'" + value.text() + "' is too short; give a second or more");
        }
        return period;
    }

    static LocalTime time(YamlValue value) {
        Matcher clock = CLOCK.matcher(value.text().strip());
        if (!clock.matches()) {
            throw value.complaint("'" + value.text() + "' is not a time of day; write it like 21:30");
        }
        return LocalTime.of(Integer.parseInt(clock.group(1)), Integer.parseInt(clock.group(2)));
    }

    static ZoneId zone(YamlValue value) {
        String name = value.text().strip();
        if (!ZoneId.getAvailableZoneIds().contains(name) || !(name.contains("/") || name.equals("UTC"))) {
            throw value.complaint("'" + name + "' is not a time zone"
                    + Spelling.suggest(name, ZoneId.getAvailableZoneIds(), "; write it like Europe/Berlin"));
        }
        return ZoneId.of(name);
    }

    static boolean flag(YamlValue value) {
        String state = Sensor.stateOf(value.text());
        return state.equals("true") || (!state.equals("false") && value.as(ValueType.BOOLEAN));
    }

    static String name(YamlValue value) {
        String name = value.text().strip();
        if (name.isEmpty()
                || name.getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME
                || name.chars().anyMatch(Character::isISOControl)) {
            throw value.complaint("a name must be one line of 1 to " + LONGEST_NAME + " bytes");
        }
        return name;
    }

    static String topic(YamlValue value) {
        String topic = name(value);
        if (topic.contains("+") || topic.contains("#")) {
            throw value.complaint("the topic '" + topic + "' has a wildcard; name one device's topic");
        }
        return topic;
    }

    /** The text is not repeated in a complaint, because an address may hold a secret. */
    static URI address(YamlValue value, String... schemes) {
        try {
            URI address = new URI(value.text().strip());
            if (address.getRawUserInfo() != null) {
                throw value.complaint(
                        "an address must not hold a login; give that with user and password_env, or with token_env");
            }
            if (address.getHost() != null
                    && address.getPort() <= 0xffff
                    && List.of(schemes).contains(address.getScheme())) {
                return address;
            }
        } catch (URISyntaxException e) {
            throw value.complaint("this is not an address (" + e.getReason().toLowerCase(Locale.ROOT)
                    + "); write it like " + schemes[0] + "://HOST:PORT");
        }
        throw value.complaint("this is not an address; write it like " + schemes[0] + "://HOST:PORT, starting with "
                + String.join(" or ", schemes)
                + ", and with only letters, digits, dots and hyphens in the host's name");
    }

    static String mailbox(YamlValue value) {
        try {
            new InternetAddress(name(value), true).validate();
            return name(value);
        } catch (AddressException e) {
            throw value.complaint("'" + value.text() + "' is not one e-mail address; write it like name@example.org");
        }
    }
}
