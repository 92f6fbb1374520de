package dev.rowan.internal.load;

import dev.rowan.internal.script.Script;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.xml.XmlElement;
import java.util.HashMap;
import java.util.Map;

/** Parses a mission's scripts with its constants, each text once. */
final class Scripts {
    final Constants constants;
    private final Map<String, Script> parsed = new HashMap<>();

    Scripts(Constants constants) {
        this.constants = constants;
    }

    /** Throws {@link IllegalArgumentException} if the script is broken. */
    Script parse(String code, XmlElement element, String attribute, Problems problems) {
        Script script = parsed.computeIfAbsent(code, unused -> Script.parse(code, constants.values()));
        if (script.mixesLogic()) {
            problems.warning(
                    element.locate(attribute),
                    "'a || b && c' means 'a || (b && c)', but up to BehaviorTree.CPP 4.8 it meant '(a || b) && c'; add brackets");
        }
        return script;
    }
}
