package dev.rowan.internal.load;

import dev.rowan.internal.text.Location;
import dev.rowan.internal.xml.XmlElement;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a model says of one node or subtree.
 *
 * @param tag Action, Condition, Control, Decorator or SubTree
 */
record NodeModel(String tag, String id, List<PortModel> ports) {
    /** The last component tells where one of its attributes stands. */
    record PortModel(
            String tag,
            String name,
            String type,
            @Nullable String defaultText,
            String help,
            Function<String, Location> place) {}

    /** From a mission's own file, whose lines are kept for the problems that it may have. */
    static Optional<NodeModel> of(XmlElement model) {
        return model.attribute("ID")
                .map(id -> new NodeModel(
                        model.tag(),
                        id,
                        model.children().stream()
                                .map(port -> new PortModel(
                                        port.tag(),
                                        port.attribute(port.tag().equals("Parameter") ? "label" : "name")
                                                .orElse(""),
                                        port.attribute("type").orElse("any"),
                                        port.attributes().get("default"),
                                        port.text(),
                                        port::locate))
                                .toList()));
    }
}
