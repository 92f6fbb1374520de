package dev.rowan.internal.ros.nodes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A message as ports: one for the whole of it, and one for each field, as in {@code goal.pose.position.x}. */
final class Fields {

    private static final int LONGEST_ARRAY = 10_000;

    /** A literal is read as a number, a boolean, JSON or text. A value from the blackboard is never read as anything else. */
    private record Source(List<String> path, Supplier<JsonNode> value) {}

    private record Sink(List<String> path, Output<Object> output) {}

    private final List<Source> sources = new ArrayList<>();
    private final List<Sink> sinks = new ArrayList<>();

    static Stream<Port<?>> sent(String name) {
        return Stream.of(
                Port.input(
                                name,
                                ValueType.ANY,
                                "The whole " + name
                                        + ": an entry, or json:{...}. Fields that are left out are zero or empty.")
                        .optional(),
                Port.input(
                                name + ".*",
                                ValueType.ANY,
                                "One field, as in " + name + ".pose.position.x or " + name
                                        + ".names.0. Write '5' in single quotes for text that looks like a number.")
                        .optional());
    }

    static Stream<Port<?>> received(String name) {
        return Stream.of(
                Port.output(name, ValueType.ANY, "The whole " + name + ".").written(Port.Writing.ON_SUCCESS_ONLY),
                Port.output(name + ".*", ValueType.ANY, "One field of it.").written(Port.Writing.MAYBE));
    }

    /** Takes the ports that are named after the given messages. */
    @SuppressWarnings("unchecked") // these ports are all of any type
    Fields(NodeSetup setup, String sent, String received) {
        Site site = Site.of(setup);
        for (Port<?> port : site.type().ports()) {
            List<String> names = List.of(port.name().split("\\.", -1));
            List<String> path = names.subList(1, names.size());
            if (names.get(0).equals(received) && site.placement().entry(port.name()) != null) {
                sinks.add(new Sink(path, setup.output((Port<Object>) port)));
            } else if (names.get(0).equals(sent)
                    && site.placement().spec().bindings().containsKey(port.name())) {
                Input<Object> input = setup.input((Port<Object>) port);
                Binding written = site.placement().spec().bindings().get(port.name());
                sources.add(new Source(
                        path,
                        () -> written instanceof Binding.Literal literal
                                ? literal(literal.text())
                                : data(input.get())));
            }
        }
        sources.sort(Comparator.comparingInt(source -> source.path().size()));
    }

    private static JsonNode literal(String text) {
        if (text.startsWith(Conversions.JSON)) {
            return Json.tree(Conversions.unjson(text));
        }
        if (text.length() >= 2 && text.startsWith("'") && text.endsWith("'")) {
            return Json.tree(text.substring(1, text.length() - 1));
        }
        if (text.equals("true") || text.equals("false")) {
            return Json.tree(Boolean.parseBoolean(text));
        }
        return data(Conversions.isNumber(text) ? Conversions.guess(text) : text);
    }

    /** ROS takes a whole number for a float, but not the other way round. */
    private static JsonNode data(Object value) {
        if (value instanceof Pose pose) {
            return Rigid.of(pose, 0).asPose();
        }
        if (value instanceof List<?> list) {
            return Json.MAPPER
                    .createArrayNode()
                    .addAll(list.stream().map(Fields::data).toList());
        }
        return Json.tree(value instanceof Double number ? Conversions.box(number) : value);
    }

    JsonNode message() {
        JsonNode message = Json.object();
        for (Source source : sources) {
            message = with(message, source.path(), source.value().get());
        }
        if (!message.isObject()) {
            throw new IllegalArgumentException(
                    "a message is an object with fields, not " + message + "; set one of its fields instead");
        }
        return message;
    }

    private static JsonNode with(JsonNode tree, List<String> path, JsonNode value) {
        if (path.isEmpty()) {
            return value.deepCopy();
        }
        List<String> rest = path.subList(1, path.size());
        if (!isIndex(path.get(0))) {
            ObjectNode object = tree instanceof ObjectNode known ? known : Json.object();
            return object.set(path.get(0), with(object.path(path.get(0)), rest, value));
        }
        int index = Integer.parseInt(path.get(0));
        if (index >= LONGEST_ARRAY) {
            throw new IllegalArgumentException("the index " + index + " is above the limit of " + (LONGEST_ARRAY - 1));
        }
        ArrayNode array = tree instanceof ArrayNode known ? known : Json.MAPPER.createArrayNode();
        while (array.size() <= index) {
            array.addNull();
        }
        array.set(index, with(array.path(index), rest, value));
        return array;
    }

    private static boolean isIndex(String name) {
        return name.matches("[0-9]{1,9}");
    }

    /** Writes the outputs, and says which field is missing, if one is. No output keeps an older value. */
    Optional<String> write(JsonNode message) {
        List<String> problems = new ArrayList<>();
        for (Sink sink : sinks) {
            JsonNode field = message;
            for (String name : sink.path()) {
                JsonNode next = isIndex(name) ? field.path(Integer.parseInt(name)) : field.path(name);
                if (next.isMissingNode() && !field.isMissingNode()) {
                    problems.add("the answer has no field '" + name + "'"
                            + Spelling.suggestOrList(
                                    name,
                                    field.properties().stream()
                                            .map(Map.Entry::getKey)
                                            .toList()));
                }
                field = next;
            }
            Optional.of(field)
                    .filter(found -> !found.isMissingNode())
                    .map(Json::plain)
                    .ifPresentOrElse(sink.output()::set, sink.output()::clear);
        }
        return problems.stream().findFirst();
    }
}
