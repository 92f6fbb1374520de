package dev.rowan.internal.tree;

import dev.rowan.bt.NodeType;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.text.Location;
import dev.rowan.internal.xml.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One node as a tree defines it, with its type and ports resolved. A subtree that is used twice has one set of these.
 *
 * @param id the node's type as written, or the called tree's ID
 * @param call how the blackboards connect, if this calls a subtree
 */
public record NodeSpec(
        XmlElement element,
        String id,
        NodeType type,
        Origin origin,
        Map<String, Binding> bindings,
        Map<Guard, Script> guards,
        List<NodeSpec> children,
        @Nullable SubtreeCall call) {

    /** Where the node's behaviour comes from. */
    public enum Origin {
        /** A type in the catalog. */
        CATALOG,
        /** Nowhere: only the file's model, or nothing at all, describes it. */
        UNKNOWN,
        /** Another program, whose palette describes it. */
        PALETTE,
        /** A test's stub. */
        STUB
    }

    /** Its name attribute, or else its type. */
    public String name() {
        return element.attribute("name").orElse(id);
    }

    public Location location() {
        return element.location();
    }

    /** The value of a port that is set to a literal. */
    public Optional<Object> literal(String port) {
        return bindings.get(port) instanceof Binding.Literal literal ? Optional.of(literal.value()) : Optional.empty();
    }

    /** Its pre- and postconditions, and the scripts in its ports. */
    public List<Script> scripts() {
        List<Script> scripts = new ArrayList<>(guards.values());
        for (Binding binding : bindings.values()) {
            if (binding instanceof Binding.Literal literal && literal.value() instanceof Script script) {
                scripts.add(script);
            } else if (binding instanceof Binding.Template template) {
                scripts.add(template.script());
            }
        }
        return scripts;
    }
}
