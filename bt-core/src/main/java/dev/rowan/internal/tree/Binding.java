package dev.rowan.internal.tree;

import dev.rowan.internal.script.Script;
import java.util.Optional;

/** What a port is set to. */
public sealed interface Binding {
    /** A literal, already converted to the port's type. */
    record Literal(Object value, String text) implements Binding {}

    /** A blackboard entry. */
    record Key(String key) implements Binding {}

    /** Text with values filled in. */
    record Template(Script script) implements Binding {}

    /** The key in an attribute such as <code>{goal}</code>. <code>{=}</code> stands for the port's own name. */
    static Optional<String> keyIn(String port, String attribute) {
        String text = attribute.equals("=") ? "{=}" : attribute.strip();
        if (text.length() < 3 || !text.startsWith("{") || !text.endsWith("}")) {
            return Optional.empty();
        }
        String key = text.substring(1, text.length() - 1).strip();
        return Optional.of(key.equals("=") ? port : key);
    }
}
