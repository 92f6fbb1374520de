package dev.rowan.internal.hub.words;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The catalogue of what the hub says to carers. */
public final class Sentences {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");
    private static final Pattern LINE_BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");
    private static final int LONGEST_PART = 200;
    private static final Properties ALL = load();

    private Sentences() {}

    private static Properties load() {
        Properties all = new Properties();
        try (InputStreamReader in = new InputStreamReader(
                Objects.requireNonNull(Sentences.class.getResourceAsStream("sentences.properties")),
                StandardCharsets.UTF_8)) {
            all.load(in);
            return all;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static boolean has(String key) {
        return ALL.containsKey(key);
    }

    /** A sentence with its placeholders filled. Names and values take turns. A missing sentence must not stop an alarm, so its key stands in. */
    public static String say(String key, Object... namesAndValues) {
        if (namesAndValues.length == 0) {
            return ALL.getProperty(key, key);
        }
        Map<Object, Object> values = new HashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            values.put(namesAndValues[i], namesAndValues[i + 1]);
        }
        return PLACEHOLDER
                .matcher(ALL.getProperty(key, key))
                .replaceAll(match ->
                        Matcher.quoteReplacement(String.valueOf(values.getOrDefault(match.group(1), match.group()))));
    }

    /** The sentences whose keys start so, under the rest of their keys. */
    public static Map<String, String> under(String start) {
        return ALL.stringPropertyNames().stream()
                .filter(key -> key.startsWith(start))
                .collect(Collectors.toMap(key -> key.substring(start.length()), ALL::getProperty));
    }

    /** A user's text on one line and of a bounded length, so that it can neither forge a line nor crowd out the rest. */
    public static Optional<String> part(@Nullable String text) {
        return Optional.ofNullable(text)
                .map(any -> LINE_BREAKS.matcher(any).replaceAll(" ").strip())
                .filter(any -> !any.isEmpty())
                .map(any -> any.codePointCount(0, any.length()) <= LONGEST_PART
                        ? any
                        : any.substring(0, any.offsetByCodePoints(0, LONGEST_PART)) + "…");
    }

    public static String capitalised(String text) {
        int first = text.isEmpty() ? 0 : text.offsetByCodePoints(0, 1);
        return text.substring(0, first).toUpperCase(Locale.ROOT) + text.substring(first);
    }
}
