package dev.rowan.internal.load;

import dev.rowan.internal.text.Problems;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.tree.Guard;
import dev.rowan.internal.xml.XmlElement;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The two versions of BehaviorTree.CPP's XML, and how to tell which one a file is written in. */
enum Format {
    THREE,
    FOUR;

    private static final Set<String> OLD_NAMES = Set.of(
            "SubTreePlus",
            "SequenceStar",
            "RetryUntilSuccesful",
            "Root",
            "BlackboardCheckInt",
            "BlackboardCheckDouble",
            "BlackboardCheckString",
            "BlackboardCheckBool",
            "__shared_blackboard",
            "__autoremap",
            "success_threshold",
            "failure_threshold");
    private static final Set<String> NEW_NAMES = Set.of(
            "Script",
            "ScriptCondition",
            "Precondition",
            "SequenceWithMemory",
            "ParallelAll",
            "RunOnce",
            "_autoremap",
            "success_count",
            "failure_count");

    /** The declared format if there is a valid one, and otherwise the one that the contents point to. */
    static Format of(XmlElement root, Format otherwise, Problems problems) {
        Optional<String> declared = root.attribute("BTCPP_format").map(String::strip);
        if (declared.filter(number -> number.matches("[34](\\.[\\d.]*)?")).isPresent()) {
            return declared.get().startsWith("3") ? THREE : FOUR;
        }
        List<XmlElement> nodes = root.children().stream()
                .filter(child -> child.tag().equals("BehaviorTree"))
                .flatMap(tree -> tree.descendants().stream())
                .toList();
        Format guess = guess(nodes, otherwise);
        if (!nodes.isEmpty()) {
            String number = guess == THREE ? "3" : "4";
            problems.warning(
                    root.locate("BTCPP_format"),
                    declared.map(text -> "there is no format '" + text + "'").orElse("no format number")
                            + ", so the file is read as format " + number + "; write BTCPP_format=\"" + number
                            + "\" to confirm");
        }
        return guess;
    }

    private static Format guess(List<XmlElement> nodes, Format otherwise) {
        Set<String> names = new HashSet<>();
        Set<String> keys = new HashSet<>();
        Set<String> passedBare = new HashSet<>();
        for (XmlElement node : nodes) {
            names.add(NodeResolver.idOf(node));
            names.add(node.tag());
            node.attributes().forEach((name, text) -> {
                if (!text.isBlank()) {
                    names.add(name);
                }
                Binding.keyIn(name, text)
                        .or(() -> Optional.of(text).filter(unused -> name.equals("output_key")))
                        .ifPresent(keys::add);
                if (node.tag().equals("SubTree") && PortBinder.isPort(name)) {
                    passedBare.add(text);
                }
            });
        }
        if (!Collections.disjoint(names, NEW_NAMES) || !Collections.disjoint(names, Guard.attributes())) {
            return FOUR;
        }
        // A word passed to a subtree that is also used as a key is a remap without braces.
        return Collections.disjoint(names, OLD_NAMES) && Collections.disjoint(keys, passedBare) ? otherwise : THREE;
    }
}
