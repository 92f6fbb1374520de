package dev.rowan.internal.ros.devices;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Publishes a search's goals, rated obstacles and faces for RViz, and passes everything on to another journal. */
public final class Markers implements Journal {
    private static final int SPHERE = 2;
    private static final int TEXT = 9;
    private static final int DELETE = 2;

    private record Mark(JsonNode at, String label, int rgb) {}

    private final Graph graph;
    private final Journal next;
    private final Map<String, Double> dueAt = new ConcurrentHashMap<>();
    private final Map<String, Integer> shown = new ConcurrentHashMap<>();

    public Markers(Graph graph, Journal next) {
        this.graph = graph;
        this.next = next;
    }

    @Override
    public void tell(String kind, String text) {
        next.tell(kind, text);
    }

    @Override
    public void show(String layer, Supplier<Object> state) {
        next.show(layer, state);
        double now = graph.clock.seconds();
        if (layer.equals("goals")
                || ((layer.equals("obstacles") || layer.equals("faces")) && now >= dueAt.getOrDefault(layer, now))) {
            dueAt.put(layer, now + 1);
            publish(layer, marksOf(layer, Json.tree(state.get())));
        }
    }

    private static List<Mark> marksOf(String layer, JsonNode state) {
        List<Mark> marks = new ArrayList<>();
        if (layer.equals("goals")) {
            Map.of("searched", 0x2f9e44, "unreachable", 0xe03131, "pending", 0x868e96)
                    .forEach((list, rgb) -> state.path(list)
                            .forEach(place ->
                                    marks.add(new Mark(place, place.path("name").asText(), rgb))));
            marks.removeIf(mark -> mark.at().equals(state.path("next")));
            marks.add(
                    new Mark(state.path("next"), state.path("next").path("name").asText(), 0x1c6fd1));
        } else if (layer.equals("obstacles")) {
            state.forEach(obstacle -> marks.add(new Mark(
                    obstacle,
                    obstacle.path("rating").asText(),
                    obstacle.path("candidate").asBoolean() ? 0xf08c00 : 0x868e96)));
        } else {
            state.forEach(face ->
                    marks.add(new Mark(face.path("position"), face.path("name").asText("face"), 0x9c36b5)));
        }
        return marks;
    }

    private void publish(String layer, List<Mark> marks) {
        ObjectNode message = Json.object();
        ArrayNode markers = message.putArray("markers");
        for (Mark mark : marks) {
            markers.add(marker(layer, markers.size(), mark, SPHERE));
            markers.add(marker(layer, markers.size(), mark, TEXT));
        }
        int before = Objects.requireNonNullElse(shown.put(layer, markers.size()), 0);
        for (int id = markers.size(); id < before; id++) {
            markers.add(Messages.stamped(0, graph.mapFrame)
                    .put("ns", layer)
                    .put("id", id)
                    .put("action", DELETE));
        }
        if (!markers.isEmpty()) {
            graph.publish(Role.MARKERS, message);
        }
    }

    private ObjectNode marker(String layer, int id, Mark mark, int type) {
        ObjectNode marker = Messages.stamped(0, graph.mapFrame)
                .put("ns", layer)
                .put("id", id)
                .put("type", type)
                .put("text", type == TEXT ? mark.label() : "");
        marker.set(
                "pose",
                Rigid.of(
                                new Pose(
                                        mark.at().path("x").asDouble(),
                                        mark.at().path("y").asDouble(),
                                        0),
                                type == TEXT ? 0.45 : 0.1)
                        .asPose());
        marker.putObject("scale").put("x", 0.2).put("y", 0.2).put("z", 0.2);
        marker.putObject("color")
                .put("r", (mark.rgb() >> 16) / 255.0)
                .put("g", ((mark.rgb() >> 8) & 0xff) / 255.0)
                .put("b", (mark.rgb() & 0xff) / 255.0)
                .put("a", 1.0);
        return marker;
    }
}
