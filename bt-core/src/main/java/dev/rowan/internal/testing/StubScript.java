package dev.rowan.internal.testing;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.yaml.YamlValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What a stub does on each of its ticks, round and round. All nodes that it replaces share its position. */
final class StubScript {
    private static final ValueType<String> RESULT =
            ValueType.oneOf("SUCCESS", "FAILURE", "RUNNING", "SKIPPED", Step.ERROR);

    /** A status, and the ports to write and to empty first. */
    record Step(String status, Map<String, Object> outputs, List<String> emptied) {
        static final String ERROR = "ERROR";
    }

    private final List<Step> steps;
    private int next;

    StubScript(YamlValue yaml) {
        steps = (yaml.isList() ? yaml.items() : List.of(yaml))
                .stream().map(StubScript::step).toList();
        if (steps.isEmpty()) {
            throw yaml.complaint("a stub needs at least one status, as in [SUCCESS]");
        }
    }

    /** Statuses that are separated by commas. */
    StubScript(String statuses) {
        steps = Stream.of(statuses.split(",", -1))
                .map(word -> new Step(RESULT.convert(word.toUpperCase(Locale.ROOT)), Map.of(), List.of()))
                .toList();
    }

    private static Step step(YamlValue yaml) {
        if (!yaml.isMap()) {
            return new Step(yaml.as(RESULT), Map.of(), List.of());
        }
        yaml.allowing("status", "set", "unset");
        return new Step(
                yaml.find("status").map(status -> status.as(RESULT)).orElse("SUCCESS"),
                TestCase.values(yaml, "set"),
                yaml.items("unset").stream().map(YamlValue::text).toList());
    }

    Step take() {
        Step step = steps.get(next);
        next = (next + 1) % steps.size();
        return step;
    }
}
