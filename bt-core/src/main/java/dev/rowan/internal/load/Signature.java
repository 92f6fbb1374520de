package dev.rowan.internal.load;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.value.Scope;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A mission's parameters: the ports that {@code TreeNodesModel} declares for its main tree. */
public final class Signature {
    private final List<Port<?>> ports;
    private final boolean declared;

    Signature(@Nullable NodeType model) {
        declared = model != null;
        ports = model == null
                ? List.of()
                : model.ports().stream()
                        .filter(port -> port.direction() != Port.Direction.OUTPUT)
                        .toList();
    }

    /** Without a model, a mission takes any parameters. */
    public boolean isDeclared() {
        return declared;
    }

    public List<Port<?>> ports() {
        return ports;
    }

    /**
     * Converts the given values to their declared types. A mission without a model takes any values as they are.
     *
     * @throws IllegalArgumentException with the reason, if one is unknown, missing or of the wrong type
     */
    public Map<String, Object> convert(Map<String, ?> given) {
        Map<String, Object> values = new LinkedHashMap<>(given);
        List<String> names = ports.stream().map(Port::name).toList();
        for (String name : given.keySet()) {
            if (declared && !names.contains(name)) {
                throw new IllegalArgumentException(
                        "there is no parameter '" + name + "'" + Spelling.suggestOrList(name, names));
            }
        }
        for (Port<?> port : ports) {
            Object value = given.get(port.name());
            if (value == null && port.isRequired()) {
                throw new IllegalArgumentException(
                        "the parameter '" + port.name() + "' (" + port.type() + ") is missing; give it a value");
            }
            if (value != null) {
                values.put(port.name(), convert(port, value));
            }
        }
        return values;
    }

    /** The parameters as JSON, from which a form can be built. */
    public JsonNode describe() {
        ArrayNode described = Json.MAPPER.createArrayNode();
        ports.forEach(port -> described
                .addObject()
                .put("name", port.name())
                .put("type", port.type().name())
                .put("required", port.isRequired())
                .put("default", port.defaultText().orElse(null))
                .put("help", port.help()));
        return described;
    }

    private static Object convert(Port<?> port, Object value) {
        try {
            if (port.type().javaType() == String.class && (value instanceof Map || value instanceof List)) {
                throw new IllegalArgumentException(Conversions.toText(value) + " is not text");
            }
            if (Number.class.isAssignableFrom(port.type().javaType()) && value instanceof Boolean) {
                throw new IllegalArgumentException("'" + value + "' is not a number");
            }
            return port.type().convert(value);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the parameter '" + port.name() + "': " + e.getMessage(), e);
        }
    }

    /** Puts values on a blackboard. Text without a declared type takes the type of whatever reads it. */
    public void assign(Map<String, ?> values, Scope blackboard) {
        values.forEach((name, value) -> {
            boolean typed = ports.stream()
                    .anyMatch(port -> port.name().equals(name) && !port.type().equals(ValueType.ANY));
            if (!typed && value instanceof String text) {
                blackboard.entry(name).setLiteral(text);
            } else {
                blackboard.set(name, value);
            }
        });
    }

    void assignDefaults(Scope blackboard) {
        for (Port<?> port : ports) {
            port.defaultText()
                    .filter(text -> Binding.keyIn(port.name(), text).isEmpty())
                    .ifPresent(text -> assign(Map.of(port.name(), port.type().convert(text)), blackboard));
        }
    }
}
