package dev.rowan.internal.nodes.searching;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Target;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Begins to find out who someone is. */
public final class ListNames extends Node {
    private static final Port<String> WANTED = Port.input(
                    "wanted", ValueType.TEXT, "A name to ask last, if the face has no vote for it.")
            .optional();
    private static final Port<List<String>> NAMES =
            Port.output("names", ValueType.listOf(ValueType.TEXT), "The names to ask, the likeliest first.");
    public static final NodeType TYPE = NodeType.action("ListNames", ListNames::new)
            .instant()
            .withPorts(Search.PORT, Approach.TARGET, WANTED, NAMES)
            .withHelp("Lists the names that a target's face was taken for, and marks it as being asked.");

    private final Input<Search> search;
    private final Input<Target> target;
    private final Input<String> wanted;
    private final Output<List<String>> names;

    private ListNames(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        target = setup.input(Approach.TARGET);
        wanted = setup.input(WANTED);
        names = setup.output(NAMES);
    }

    @Override
    protected Status onTick() {
        String given = Objects.requireNonNullElse(wanted.find(), "");
        List<String> voted = search.get()
                .faces()
                .beginAsking(search.get().centreOf(target.get()), search.get().reachOf(target.get()));
        names.set(Stream.concat(voted.stream(), Stream.of(given))
                .map(name -> name.equalsIgnoreCase(given.strip()) ? given : name)
                .filter(name -> !name.isBlank())
                .distinct()
                .toList());
        return Status.SUCCESS;
    }
}
