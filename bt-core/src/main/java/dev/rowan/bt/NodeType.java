package dev.rowan.bt;

import dev.rowan.internal.socket.Fitting;
import dev.rowan.internal.socket.Socket;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The one declaration of a node. The checker, the editor palette, the reference and the visualizer all read it.
 * Immutable: each method that adds something returns a new declaration.
 */
public final class NodeType {
    /** The families that editors know. */
    public enum Kind {
        ACTION,
        CONDITION,
        CONTROL,
        DECORATOR
    }

    private final String name;
    private final Kind kind;
    private final Function<NodeSetup, ? extends Node> constructor;
    private String help = "";
    private List<Port<?>> ports = List.of();
    private List<Class<?>> needs = List.of();
    private List<Class<?>> ownNeeds = List.of();
    private List<String> owns = List.of();
    private int minChildren;
    private int maxChildren;
    private boolean instant;
    private boolean endless;
    private boolean repeatable = true;

    private NodeType(String name, Kind kind, Function<NodeSetup, ? extends Node> constructor) {
        this.name = name;
        this.kind = kind;
        this.constructor = constructor;
        minChildren = kind == Kind.CONTROL || kind == Kind.DECORATOR ? 1 : 0;
        maxChildren = kind == Kind.CONTROL ? Integer.MAX_VALUE : minChildren;
        instant = kind == Kind.CONDITION;
    }

    /**
     * An action, a control node or a decorator, by what the node extends. Its ports and services are those that it declares with
     * {@link Declare}, and its constructor takes no {@link NodeSetup}.
     */
    public static NodeType of(String name, Supplier<? extends Node> constructor) {
        return declared(name, Kind.ACTION, constructor);
    }

    /** The same for a condition. */
    public static NodeType ofCondition(String name, Supplier<? extends Node> constructor) {
        return declared(name, Kind.CONDITION, constructor);
    }

    private static NodeType declared(String name, Kind ofLeaf, Supplier<? extends Node> constructor) {
        Fitting fitting = new Fitting();
        Node sample;
        try {
            sample = fitting.plug(constructor);
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(
                    "the node " + name + " cannot be declared: " + e
                            + Stream.of(e.getStackTrace())
                                    .filter(frame -> frame.getMethodName().equals("<init>"))
                                    .findFirst()
                                    .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                                    .orElse("")
                            + "; until its first tick it may only store its ports and services",
                    e);
        }
        NodeType type = new NodeType(
                name,
                sample instanceof Control ? Kind.CONTROL : sample instanceof Decorator ? Kind.DECORATOR : ofLeaf,
                setup -> setup.service(Socket.class).plug(constructor));
        type.ports = List.copyOf(fitting.ports);
        type.ownNeeds = List.copyOf(fitting.services);
        type.needs = type.ownNeeds;
        return type;
    }

    public static NodeType action(String name, Function<NodeSetup, ? extends Node> constructor) {
        return new NodeType(name, Kind.ACTION, constructor);
    }

    public static NodeType condition(String name, Function<NodeSetup, ? extends Node> constructor) {
        return new NodeType(name, Kind.CONDITION, constructor);
    }

    public static NodeType control(String name, Function<NodeSetup, ? extends Control> constructor) {
        return new NodeType(name, Kind.CONTROL, constructor);
    }

    public static NodeType decorator(String name, Function<NodeSetup, ? extends Decorator> constructor) {
        return new NodeType(name, Kind.DECORATOR, constructor);
    }

    /** Says what the node does, for mission authors. */
    public NodeType withHelp(String text) {
        return changed(type -> type.help = text);
    }

    public NodeType withPorts(Port<?>... declared) {
        return changed(type -> type.ports = List.of(declared));
    }

    /** How many children a control node takes. */
    public NodeType withChildren(int min, int max) {
        return changed(type -> {
            type.minChildren = min;
            type.maxChildren = max;
        });
    }

    /** The services that the node calls, beside those in its fields. A mission is refused before it starts if one is missing. */
    public NodeType needs(Class<?>... services) {
        return changed(type -> type.needs =
                Stream.concat(ownNeeds.stream(), Stream.of(services)).distinct().toList());
    }

    /** What the node has to itself while it runs, such as {@code "base"}. Parallel branches may not share one. */
    public NodeType owns(String... resources) {
        return changed(type -> type.owns = List.of(resources));
    }

    /** Marks an action that never returns {@code RUNNING}. */
    public NodeType instant() {
        return changed(type -> type.instant = true);
    }

    /** Marks an action that never succeeds: it runs beside others until it is halted, or fails. Proofs rely on this. */
    public NodeType endless() {
        return changed(type -> type.endless = true);
    }

    /** Marks an action that must not run twice. If a mission resumes in the middle of it, it fails instead. */
    public NodeType unsafeToRepeat() {
        return changed(type -> type.repeatable = false);
    }

    private NodeType changed(Consumer<NodeType> change) {
        NodeType copy = new NodeType(name, kind, constructor);
        copy.help = help;
        copy.ports = ports;
        copy.needs = needs;
        copy.ownNeeds = ownNeeds;
        copy.owns = owns;
        copy.minChildren = minChildren;
        copy.maxChildren = maxChildren;
        copy.instant = instant;
        copy.endless = endless;
        copy.repeatable = repeatable;
        change.accept(copy);
        return copy;
    }

    /** Constructs a node of this type. Rowan calls this when it builds a tree. */
    public Node create(NodeSetup setup) {
        return constructor.apply(setup);
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public String help() {
        return help;
    }

    public List<Port<?>> ports() {
        return ports;
    }

    public List<Class<?>> services() {
        return needs;
    }

    public List<String> resources() {
        return owns;
    }

    public int minChildren() {
        return minChildren;
    }

    public int maxChildren() {
        return maxChildren;
    }

    public boolean isInstant() {
        return instant;
    }

    public boolean isEndless() {
        return endless;
    }

    public boolean isSafeToRepeat() {
        return repeatable;
    }
}
