package dev.rowan.internal.load;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Problem;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.text.Location;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.xml.XmlElement;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Binds one element's attributes to its type's ports, and reports what does not fit. */
final class PortBinder {
    /** The attribute that has a node fill values into its texts. */
    static final String FILL = "_fill";

    private static final Pattern VALUE_IN_TEXT = Pattern.compile("\\{@?[\\p{L}_]\\w*}");

    private final XmlElement element;
    private final NodeType type;
    private final Problems problems;
    private final Problem.Severity severity;
    private final Scripts scripts;
    private final Map<String, Binding> bindings = new LinkedHashMap<>();

    private PortBinder(
            XmlElement element, NodeType type, Problem.Severity severity, Problems problems, Scripts scripts) {
        this.scripts = scripts;
        this.element = element;
        this.type = type;
        this.severity = severity;
        this.problems = problems;
    }

    static Map<String, Binding> bind(
            XmlElement element,
            NodeType type,
            Format format,
            Problem.Severity severity,
            Problems problems,
            Scripts scripts) {
        if (type.ports().isEmpty() && element.attributes().isEmpty()) {
            return Map.of();
        }
        PortBinder binder = new PortBinder(element, type, severity, problems, scripts);
        type.ports().forEach(port -> binder.bind(port, format));
        element.attributes().keySet().stream().filter(PortBinder::isPort).forEach(binder::checkDeclared);
        return binder.bindings;
    }

    /** Names that start with an underscore belong to the language or to editors. */
    static boolean isPort(String attribute) {
        return !attribute.startsWith("_")
                && !attribute.equals("name")
                && !attribute.equals("ID")
                && !attribute.startsWith("xml");
    }

    static boolean takesEmptyText(ValueType<?> type) {
        return type.javaType().isAssignableFrom(String.class)
                && type.choices().isEmpty()
                && !type.equals(PortTypes.KEY);
    }

    static String missing(String node, Port<?> port) {
        return node + " needs the port '" + port.name() + "'; add " + port.name() + "=\"...\" (" + port.type() + ")";
    }

    private void bind(Port<?> port, Format format) {
        String text = element.attributes().get(port.name());
        boolean writes = port.direction() == Port.Direction.OUTPUT;
        if (text == null || (text.isBlank() && (writes || !takesEmptyText(port.type())))) {
            text = port.defaultText().orElse(null);
        }
        if (text == null) {
            if (port.isRequired()) {
                report(element.location(), missing(type.name(), port));
            }
            return;
        }
        Optional<String> constant = scripts.constants.literalIn(
                text, port.type().javaType() == String.class || port.type().equals(Script.TYPE));
        if (constant.isPresent()
                && (port.direction() != Port.Direction.INPUT || port.type().equals(PortTypes.KEY))) {
            report(
                    element.locate(port.name()),
                    "'" + port.name() + "' names an entry, but " + text + " is a constant; use another name");
        } else if (constant.isPresent()) {
            bindLiteral(port, constant.get());
        } else if (!bindTemplate(port, text)) {
            bindPlain(port, text, format);
        }
    }

    /** Says whether the text was taken for one that has values filled in. */
    private boolean bindTemplate(Port<?> port, String text) {
        boolean takesText = port.direction() == Port.Direction.INPUT
                && type.maxChildren() == 0
                && (port.type().name().equals(ValueType.TEXT.name())
                        || port.type().equals(ValueType.ANY));
        if (!takesText
                || text.indexOf('{') < 0
                || text.startsWith(Conversions.JSON)
                || text.matches("\\s*\\{[^{}]*}\\s*")) {
            return false;
        }
        Optional<String> fill = element.attribute(FILL);
        try {
            if (fill.map(Conversions::toBoolean).orElse(false)) {
                bindings.put(port.name(), new Binding.Template(Script.filling(text, scripts.constants.values())));
                return true;
            }
        } catch (IllegalArgumentException e) {
            report(element.locate(port.name()), type.name() + " " + port.name() + ": " + Conversions.reason(e));
        }
        Matcher value = VALUE_IN_TEXT.matcher(text);
        if (fill.isEmpty() && severity == Problem.Severity.ERROR && value.find()) {
            problems.warning(
                    element.locate(port.name()),
                    value.group() + " is not replaced inside text; add " + FILL + "=\"true\" to put the value in, or "
                            + FILL + "=\"false\" to keep the braces");
        }
        return false;
    }

    private void bindPlain(Port<?> port, String text, Format format) {
        boolean writes = port.direction() == Port.Direction.OUTPUT;
        Optional<String> key =
                Binding.keyIn(port.name(), format == Format.THREE ? text.replaceFirst("^\\$(?=\\{.+}$)", "") : text);
        if (key.isEmpty() && writes && format == Format.FOUR) {
            problems.warning(
                    element.locate(port.name()),
                    "'" + port.name() + "' is an output, so it names an entry; write {" + text + "}");
        }
        if (key.isPresent() || writes || port.type().equals(PortTypes.KEY)) {
            bindings.put(port.name(), new Binding.Key(key.orElse(text.strip())));
        } else {
            bindLiteral(port, text);
        }
    }

    private void bindLiteral(Port<?> port, String text) {
        try {
            Object value = port.type().equals(Script.TYPE)
                    ? scripts.parse(text, element, port.name(), problems)
                    : port.type().convert(port.type().equals(ValueType.ANY) ? Conversions.unjson(text) : text);
            bindings.put(port.name(), new Binding.Literal(value, text));
        } catch (RuntimeException e) {
            report(element.locate(port.name()), type.name() + " " + port.name() + ": " + Conversions.reason(e));
        }
    }

    private void checkDeclared(String attribute) {
        if (type.ports().stream().noneMatch(port -> port.name().equals(attribute))) {
            String message = type.name() + " has no port '" + attribute + "'"
                    + Spelling.suggestOrList(
                            attribute, type.ports().stream().map(Port::name).toList());
            boolean isSet = element.attribute(attribute).isPresent();
            problems.add(element.locate(attribute).problem(isSet ? severity : Problem.Severity.WARNING, message));
        }
    }

    private void report(Location where, String message) {
        problems.add(where.problem(severity, message));
    }
}
