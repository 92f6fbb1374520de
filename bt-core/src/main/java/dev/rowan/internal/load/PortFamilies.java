package dev.rowan.internal.load;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.internal.xml.XmlElement;
import java.util.stream.Stream;

/** A port declared as {@code goal.*} stands for every attribute that starts with {@code goal.}. */
public final class PortFamilies {
    private PortFamilies() {}

    public static boolean isFamily(Port<?> port) {
        return port.name().endsWith("*");
    }

    /** The type with one port for each member that an element sets. */
    static NodeType expand(NodeType type, XmlElement element) {
        if (type.ports().stream().noneMatch(PortFamilies::isFamily)) {
            return type;
        }
        return type.withPorts(type.ports().stream()
                .flatMap(port -> isFamily(port) ? members(port, element) : Stream.<Port<?>>of(port))
                .toArray(Port<?>[]::new));
    }

    private static Stream<Port<?>> members(Port<?> family, XmlElement element) {
        String prefix = family.name().substring(0, family.name().length() - 1);
        return element.attributes().keySet().stream()
                .filter(name ->
                        name.startsWith(prefix) && !name.equals(prefix) && !name.endsWith(".") && !name.contains(".."))
                .map(name -> family.direction() == Port.Direction.OUTPUT
                        ? Port.output(name, family.type(), family.help()).written(family.writing())
                        : Port.input(name, family.type(), family.help()));
    }
}
