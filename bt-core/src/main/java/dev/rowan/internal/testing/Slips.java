package dev.rowan.internal.testing;

import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Scope;
import dev.rowan.internal.yaml.YamlValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/**
 * Finds the stubs and entries of a test that its mission does not have. One that is nearly the name of something that the test
 * leaves out is a misspelling, and fails it. Any other is only warned of, because tests share their stubs through anchors.
 */
final class Slips {
    private final List<String> warnings = new ArrayList<>();

    private Slips() {}

    /** Gives the warnings. */
    static List<String> in(YamlValue test, Stubs stubs, LoadedMission mission, Scope blackboard) {
        Slips slips = new Slips();
        List<String> unstubbed = mission.nodeNames().stream()
                .filter(name -> stubs.labels().labelOf(name, name).isEmpty())
                .toList();
        stubs.unusedIn(mission)
                .forEach(label -> slips.judge(
                        test.get("stubs").get(label),
                        "the mission has no node '" + label + "' to stub",
                        label,
                        unstubbed));
        Map<String, YamlValue> keys = new LinkedHashMap<>();
        test.find("blackboard").ifPresent(given -> keys.putAll(given.entries()));
        test.items("ticks").forEach(line -> Stream.of(TestCase.SET, TestCase.UNSET)
                .map(pattern -> pattern.matcher(line.text().strip()))
                .filter(Matcher::matches)
                .forEach(found -> keys.putIfAbsent(found.group(1), line)));
        mission.parameters().forEach(port -> blackboard.entry(port.name()));
        List<String> known = blackboard.allEntries().stream()
                .filter(entry -> entry.id().equals(entry.key()))
                .map(Entry::key)
                .toList();
        List<String> unset = known.stream()
                .filter(key -> !keys.containsKey(key) && !keys.containsKey("@" + key))
                .toList();
        keys.forEach((key, where) -> {
            String bare = key.replaceFirst("^@", "");
            if (!known.contains(bare)) {
                slips.judge(where, "the main tree has no entry '" + key + "'", bare, unset);
            }
        });
        return slips.warnings;
    }

    private void judge(YamlValue where, String problem, String name, List<String> meant) {
        // Names of a letter or two, or that differ in a number, are near each other without being slips.
        Optional<String> closest = Spelling.closest(
                name,
                meant.stream()
                        .filter(other -> other.length() > 2
                                && !other.replaceAll("\\d", "").equals(name.replaceAll("\\d", "")))
                        .toList());
        if (closest.isPresent()) {
            throw where.complaint(problem + "; did you mean '" + closest.get() + "'?");
        }
        warnings.add(Conversions.reason(where.complaint(problem)));
    }
}
