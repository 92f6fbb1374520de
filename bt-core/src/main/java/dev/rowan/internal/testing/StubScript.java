package dev.rowan.internal.testing;

import dev.rowan.bt.Status;
import dev.rowan.internal.text.YamlValue;
import dev.rowan.internal.value.PortTypes;
import java.util.List;
import java.util.Map;

/** What a stub does on each of its ticks, round and round. All nodes that it replaces share its position. */
final class StubScript {
    /** A status, and the values to write to the node's ports first. */
    record Step(Status status, Map<String, Object> outputs) {}

    private final List<Step> steps;
    private int next;

    StubScript(YamlValue yaml) {
        steps = (yaml.isList() ? yaml.items() : List.of(yaml))
                .stream().map(StubScript::step).toList();
        if (steps.isEmpty()) {
            throw yaml.complaint("a stub needs at least one status, as in [SUCCESS]");
        }
    }

    private static Step step(YamlValue yaml) {
        if (!yaml.isMap()) {
            return new Step(Status.valueOf(yaml.as(PortTypes.STATUS)), Map.of());
        }
        yaml.allowing("status", "set");
        return new Step(
                Status.valueOf(yaml.find("status")
                        .map(status -> status.as(PortTypes.STATUS))
                        .orElse("SUCCESS")),
                TestCase.values(yaml, "set"));
    }

    Step take() {
        Step step = steps.get(next);
        next = (next + 1) % steps.size();
        return step;
    }
}
