package dev.rowan.internal.value;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.text.Spelling;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns one kind of value into another, or throws {@link IllegalArgumentException} with the reason. */
public final class Conversions {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    public static final String JSON = "json:";

    private static final double LARGEST_EXACT = 0x1p53;

    private Conversions() {}

    public static boolean isNumber(String text) {
        return DECIMAL.matcher(text.strip()).matches() && Double.isFinite(Double.parseDouble(text.strip()));
    }

    /** The number or boolean that the text spells, or else the text. */
    public static Object guess(String text) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.valueOf(text);
        }
        return isNumber(text) ? box(Double.parseDouble(text.strip())) : text;
    }

    /** A whole number as a long, so that it prints without decimals. */
    public static Number box(double number) {
        if (number == Math.rint(number) && Math.abs(number) <= LARGEST_EXACT) {
            return (long) number;
        }
        return number;
    }

    public static String toText(Object value) {
        if (value instanceof Double number) {
            return box(number).toString();
        }
        if (value instanceof Map || value instanceof List) {
            return Json.tree(value).toString();
        }
        return value.toString();
    }

    public static Double toNumber(Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        if (value instanceof Boolean flag) {
            return flag ? 1.0 : 0.0;
        }
        if (value instanceof String text && isNumber(text)) {
            return Double.valueOf(text.strip());
        }
        boolean comma = value instanceof String text && isNumber(text.replace(',', '.'));
        throw mismatch(value, comma ? "a number; use a point for decimals" : "a number");
    }

    public static Integer toInteger(Object value) {
        if (value instanceof String text && !isNumber(text)) {
            throw mismatch(value, "a whole number");
        }
        double number = toNumber(value);
        if (number != (int) number) {
            throw mismatch(value, number == Math.rint(number) ? "within the range of an integer" : "a whole number");
        }
        return (int) number;
    }

    public static Boolean toBoolean(Object value) {
        if (value instanceof Boolean flag) {
            return flag;
        }
        if (value instanceof Number number) {
            return number.doubleValue() != 0;
        }
        return switch (value.toString().strip().toLowerCase(Locale.ROOT)) {
            case "true", "1", "on" -> true;
            case "false", "0", "off" -> false;
            default -> throw mismatch(value, "true or false");
        };
    }

    /** Whether this is what a device says when it has no value. */
    public static boolean isUnavailable(@Nullable Object value) {
        return value instanceof String text
                && (text.strip().equalsIgnoreCase("unavailable") || text.strip().equalsIgnoreCase("unknown"));
    }

    /** A device's "on" or "off" as a boolean, and any other value as it is. */
    public static Object unswitch(Object value) {
        String word = value instanceof String text ? text.strip() : "";
        return (word.equalsIgnoreCase("on") || word.equalsIgnoreCase("off")) ? toBoolean(word) : value;
    }

    public static String toChoice(Object value, List<String> choices) {
        String word = toText(value).strip();
        if (!choices.contains(word)) {
            throw mismatch(word, "allowed" + Spelling.suggestOrList(word, choices));
        }
        return word;
    }

    /** What a literal that starts with {@code json:} stands for. Any other value is given back as it is. */
    public static Object unjson(Object value) {
        if (!(value instanceof String text && text.startsWith(JSON))) {
            return value;
        }
        JsonNode json = Json.parse(text.substring(JSON.length()));
        if (json.isNull() || json.isMissingNode()) {
            throw mismatch(value, "a value");
        }
        return Objects.requireNonNull(Json.plain(json));
    }

    public static List<Object> toList(Object given) {
        Object value = unjson(given);
        if (!value.equals(given) && !(value instanceof List)) {
            throw mismatch(given, "a list; write json:[...]");
        }
        if (value instanceof Collection<?> items) {
            if (items.stream().anyMatch(Objects::isNull)) {
                throw mismatch(value, "a list without nulls");
            }
            return List.copyOf(items);
        }
        if (value instanceof Map) {
            throw mismatch(value, "a list");
        }
        String text = toText(value);
        return text.isBlank()
                ? List.of()
                : List.copyOf(Arrays.asList(text.replaceFirst(";$", "").split(";", -1)));
    }

    /** Rebuilds an object from the maps and lists that JSON gave. */
    public static <T> T toObject(Object value, Class<T> type, String typeName) {

        try {
            if (value instanceof Map || value instanceof List) {
                return Json.MAPPER.convertValue(value, type);
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(shown(value) + " is not a " + typeName, e);
        }
        throw mismatch(value, "a " + typeName);
    }

    /** An object from a {@code json:} literal. A field that the class does not have is a slip, and is refused. */
    public static <T> T toDeclaredObject(String literal, Class<T> type, String typeName) {
        Object value = unjson(literal);
        T object = type.isInstance(value) ? type.cast(value) : toObject(value, type, typeName);
        List<String> known =
                Json.tree(object).properties().stream().map(Map.Entry::getKey).toList();
        for (Object field : value instanceof Map<?, ?> fields ? fields.keySet() : List.of()) {
            if (!known.contains(field.toString()) && !field.equals("__type")) {
                throw new IllegalArgumentException("a " + typeName + " has no field '" + field + "'"
                        + Spelling.suggestOrList(field.toString(), known));
            }
        }
        return object;
    }

    /** An exception's message, or its class if it has none. */
    public static String reason(Throwable thrown) {
        return Objects.requireNonNullElse(thrown.getMessage(), thrown.getClass().getName());
    }

    private static IllegalArgumentException mismatch(Object value, String expected) {
        return new IllegalArgumentException(shown(value) + " is not " + expected);
    }

    private static String shown(Object value) {
        String text = toText(value);
        return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
    }
}
