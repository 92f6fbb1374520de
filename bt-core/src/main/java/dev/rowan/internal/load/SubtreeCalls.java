package dev.rowan.internal.load;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.tree.SubtreeCall;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.xml.XmlElement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the calls of subtrees. */
final class SubtreeCalls {
    private SubtreeCalls() {}

    /** Reads a call's attributes, and fills in the defaults that the called tree's model declares. */
    static SubtreeCall read(
            XmlElement element, Format format, @Nullable NodeType model, Constants constants, Problems problems) {
        boolean autoremap = flag(element, "_autoremap", problems) || flag(element, "__autoremap", problems);
        boolean bareKeys = format == Format.THREE
                && !element.tag().equals("SubTreePlus")
                && !element.attributes().containsKey("__autoremap")
                && !element.attributes().containsKey("_autoremap");
        SubtreeCall call = new SubtreeCall(
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                autoremap,
                flag(element, "__shared_blackboard", problems));
        element.attributes().forEach((port, text) -> {
            if (PortBinder.isPort(port)) {
                boolean wantsText = bareKeys
                        || (model != null
                                && model.ports().stream()
                                        .anyMatch(each -> each.name().equals(port)
                                                && each.type().javaType() == String.class));
                constants
                        .literalIn(text, wantsText)
                        .ifPresentOrElse(
                                literal -> call.literals().put(port, literal),
                                () -> connect(
                                        call,
                                        port,
                                        format == Format.THREE ? text.replaceFirst("^\\$(?=\\{.+}$)", "") : text,
                                        bareKeys));
            }
        });
        if (model != null && !autoremap && !call.shared()) {
            applyModel(call, element, model, format, problems);
        }
        return call;
    }

    private static void applyModel(
            SubtreeCall call, XmlElement element, NodeType model, Format format, Problems problems) {
        List<String> declared = model.ports().stream().map(Port::name).toList();
        for (String given : element.attributes().keySet()) {
            if (PortBinder.isPort(given) && !declared.contains(given) && !declared.isEmpty()) {
                problems.warning(
                        element.locate(given),
                        "the model of '" + model.name() + "' has no port '" + given + "'"
                                + Spelling.suggestOrList(given, declared));
            }
        }
        for (Port<?> port : model.ports()) {
            // A mission may have a parameter called "name", but on a call that attribute only labels the node.
            if (element.attributes().containsKey(port.name()) && PortBinder.isPort(port.name())) {
                continue;
            }
            port.defaultText().ifPresent(text -> connect(call, port.name(), text, false));
            if (port.isRequired() && format == Format.FOUR) {
                problems.error(element.location(), PortBinder.missing(model.name(), port));
            }
        }
    }

    private static void connect(SubtreeCall call, String port, String text, boolean bareKeys) {
        Optional<String> key = Binding.keyIn(port, text);
        if (key.isPresent() || (bareKeys && !text.isBlank())) {
            call.remaps().put(port, key.orElse(text.strip()));
        } else {
            call.literals().put(port, text);
        }
    }

    private static boolean flag(XmlElement element, String name, Problems problems) {
        try {
            return element.attribute(name).map(Conversions::toBoolean).orElse(false);
        } catch (IllegalArgumentException e) {
            problems.error(element.locate(name), name + ": " + e.getMessage());
            return false;
        }
    }
}
