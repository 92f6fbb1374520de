package dev.rowan.internal.load;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.text.Location;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.xml.XmlElement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The names that a mission's {@code <Constant>} and {@code <Enum>} elements give to values. */
public final class Constants {
    private static final Pattern NAME = Pattern.compile("(?!true$|false$)[\\p{L}_][\\p{L}\\d_]*");

    private final Map<String, String> texts = new LinkedHashMap<>();
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Map<String, Location> places = new HashMap<>();
    private final Set<String> members = new HashSet<>();
    private final List<ValueType<Integer>> enums = new ArrayList<>();
    private final Problems problems;

    Constants(List<XmlElement> elements, Problems problems) {
        this.problems = problems;
        for (XmlElement element : elements) {
            String content = element.tag().equals("Enum") ? "values" : "value";
            String text = element.attributes().get(content);
            String name = element.attribute("name").orElse("").strip();
            if (text == null || name.isEmpty()) {
                problems.error(
                        element.location(), "<" + element.tag() + "> needs name=\"...\" and " + content + "=\"...\"");
            } else if (content.equals("value")) {
                define(name, text, element);
            } else {
                defineEnum(name, text, element);
            }
        }
    }

    private void define(String name, String text, XmlElement element) {
        Location earlier = places.putIfAbsent(name, element.location());
        if (!NAME.matcher(name).matches()) {
            problems.error(element.location(), "'" + name + "' cannot name a constant; use letters, digits and _");
        } else if (earlier != null && !text.equals(texts.get(name))) {
            problems.error(element.location(), "'" + name + "' has another value at " + earlier + "; rename one");
        } else {
            Object meaning = Conversions.guess(text);
            texts.put(name, text);
            values.put(name, meaning instanceof Number number ? (Object) number.doubleValue() : meaning);
        }
    }

    /** As in C++, the members count up from zero, or from the last one that is given a number. */
    private void defineEnum(String name, String text, XmlElement element) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        int next = 0;
        for (String member : text.strip().replaceAll("\\s*=\\s*", "=").split("[\\s,;]+", -1)) {
            List<String> parts = List.of(member.split("=", 2));
            if (parts.size() == 2 && !parts.get(1).matches("-?\\d{1,9}")) {
                problems.error(
                        element.locate("values"),
                        "'" + member + "' is no member of an enum; write NAME or NAME=NUMBER");
            } else if (!member.isEmpty()) {
                next = parts.size() == 2 ? Integer.parseInt(parts.get(1)) : next;
                define(parts.get(0), String.valueOf(next), element);
                numbers.put(parts.get(0), next++);
            }
        }
        members.addAll(numbers.keySet());
        enums.add(ValueType.numbered(name, numbers));
    }

    /** As scripts see them. */
    public Map<String, Object> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The types that parameters may be declared with. */
    List<ValueType<Integer>> enums() {
        return enums;
    }

    /** The literal that an attribute names, if it names one: any constant in braces, or where no text is wanted, a bare member of an enum. */
    Optional<String> literalIn(String attribute, boolean wantsText) {
        String name = Binding.keyIn("", attribute)
                .orElse(!wantsText && members.contains(attribute.strip()) ? attribute.strip() : "");
        return Optional.ofNullable(texts.get(name));
    }
}
